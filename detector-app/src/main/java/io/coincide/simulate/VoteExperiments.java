package io.coincide.simulate;

import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Settings.Confirm;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Measures the vote on simulated networks: its false alarms, and what it finds where the other statistics struggle. */
public final class VoteExperiments {
    public static final int STRETCHES = 1000;

    /** As {@code --within} sets it. */
    public static final int DELTA = 2;

    public static final int GLITCHY_WINDOW = 10_000;
    public static final double GLITCHY_ALPHA = 1e-6;
    public static final double EVENT_SIZE = 5;
    public static final double GLITCH_SIZE = 50;
    public static final int GLITCH_SPACING = 2000;

    /** Each stream's values are this many times as large as those of the one before. */
    public static final int UNIT_RATIO = 100;

    /** Each event has left the window before the next arrives. */
    private static final int EVENT_SPACING = GLITCHY_WINDOW + 100;

    private VoteExperiments() {}

    /** Events on independent streams, as multiples of N·alpha for the N ticks that had the look in question. */
    public record Chance(double preliminary, double confirmed) {}

    /** Confirmed events that hold a planted one, and those that do not. */
    public record Confirmed(long planted, long others) {}

    /** Runs a majority vote, with a second look at every tick, over this many ticks after the first window. */
    public static Chance chance(int streams, double rho, double alpha, long ticks, long seed) {
        Settings settings = Settings.of(network(streams), STRETCHES + DELTA, alpha, Evidence.vote(DELTA), Confirm.ANY);
        long[] preliminary = {0};
        Status status = run(
                settings,
                new PlantedStreams(streams, rho, seed, tick -> Planted.NOTHING),
                settings.window() + ticks,
                alert -> preliminary[0] += alert.stage() == Stage.PRELIMINARY ? 1 : 0);
        return new Chance(
                (double) preliminary[0] / ((double) status.tested() * alpha),
                (double) status.confirmed() / ((double) status.scored() * alpha));
    }

    /** Plants so many events in white noise, in streams of unlike units that each have glitches at random. */
    public static Confirmed amongGlitches(int streams, Evidence evidence, Confirm confirm, int events, long seed) {
        long glitchSeed = new SplittableRandom(~seed).nextLong();
        LongFunction<Planted> plan = tick -> {
            if (tick > 0 && tick % EVENT_SPACING == 0) {
                return Planted.event(EVENT_SIZE);
            }
            int lot = new SplittableRandom(glitchSeed + tick).nextInt(GLITCH_SPACING);
            return lot < streams ? Planted.glitch(lot, GLITCH_SIZE) : Planted.NOTHING;
        };
        List<Alert> alerts = new ArrayList<>();
        Status status = run(
                Settings.of(network(streams), GLITCHY_WINDOW, GLITCHY_ALPHA, evidence, confirm),
                new PlantedStreams(streams, 1, seed, plan),
                (events + 1L) * EVENT_SPACING,
                alerts::add);
        long planted = alerts.stream()
                .filter(alert -> alert.stage() == Stage.CONFIRMED)
                .filter(alert -> LongStream.rangeClosed(alert.firstTick(), alert.lastTick())
                        .anyMatch(tick -> plan.apply(tick).kind() == Planted.Kind.EVENT))
                .count();
        return new Confirmed(planted, status.confirmed() - planted);
    }

    private static Network network(int streams) {
        return new Network(
                IntStream.range(0, streams).mapToObj(Integer::toString).toList());
    }

    /** In unlike units, which change no rank, and so nothing of a vote. */
    private static Status run(Settings settings, PlantedStreams streams, long ticks, Consumer<Alert> alerts) {
        Detector detector = new Detector(Detector.DEFAULT_KEY, settings.with(Reporting.DETECTIONS), new Listener() {
            @Override
            public void alert(Alert alert) {
                alerts.accept(alert);
            }
        });
        double[] units = DoubleStream.iterate(1, unit -> unit * UNIT_RATIO)
                .limit(streams.size())
                .toArray();
        for (long tick = 0; tick < ticks; tick++) {
            streams.next();
            for (int stream = 0; stream < units.length; stream++) {
                Sample sample = Sample.at(tick, units[stream] * streams.value(stream));
                detector.accept(stream, tick == ticks - 1 ? sample.ending() : sample, () -> new byte[0]);
            }
            detector.stepAll();
        }
        return detector.status(Silence.NONE);
    }
}
