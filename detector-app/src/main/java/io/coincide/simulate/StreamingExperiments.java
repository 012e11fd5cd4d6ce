package io.coincide.simulate;

import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Status;
import io.coincide.stats.Statistic;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** Measures the live detector on simulated streams: its false alarms, and what it makes of planted ticks. */
public final class StreamingExperiments {
    public static final int WINDOW = 1000;

    /** Each planted tick has left the window before the next arrives. */
    private static final int SPACING = WINDOW + 100;

    private StreamingExperiments() {}

    /**
     * Independent streams. The first three are multiples of N·alpha, for N ticks on a full window.
     *
     * @param tailEstimate its mean over the run
     * @param suspect the share of the ticks spent in that state
     */
    public record Chance(double detections, double events, double confirmed, double tailEstimate, double suspect) {}

    /** How many planted ticks became part of an event, by the verdict on it. */
    public record Verdicts(int confirmed, int retracted) {}

    /** Runs the statistic {@code sum} over at least this many ticks after the first window. */
    public static Chance chance(double rho, double alpha, long ticks, long seed) {
        Detector detector = detector(Statistic.SUM, alpha, new Listener() {});
        PlantedStreams streams = new PlantedStreams(2, rho, seed, tick -> Planted.NOTHING);
        DoubleSummaryStatistics tail = new DoubleSummaryStatistics();
        feed(detector, streams, WINDOW);
        for (long done = 0; done < ticks; done += WINDOW) {
            feed(detector, streams, WINDOW);
            tail.accept(detector.status(Silence.NONE).tailEstimate());
        }
        Status status = detector.status(Silence.NONE);
        double tested = (double) status.tested();
        return new Chance(
                (double) status.detections() / (tested * alpha),
                (double) status.events() / (tested * alpha),
                (double) status.confirmed() / (tested * alpha),
                tail.getAverage(),
                (double) status.suspectTicks() / tested);
    }

    /** Plants {@code count} ticks of one kind and size, and waits for the last verdict. */
    public static Verdicts planted(
            double rho, double alpha, Statistic statistic, Planted planted, int count, long seed) {
        LongFunction<Planted> plan = PlantedStreams.every(SPACING, SPACING, List.of(planted));
        Map<Stage, Integer> stages = new EnumMap<>(Stage.class);
        Detector detector = detector(statistic, alpha, new Listener() {
            @Override
            public void alert(Alert alert) {
                if (LongStream.rangeClosed(alert.firstTick(), alert.lastTick())
                        .anyMatch(tick -> plan.apply(tick).equals(planted))) {
                    stages.merge(alert.stage(), 1, Integer::sum);
                }
            }
        });
        PlantedStreams streams = new PlantedStreams(2, rho, seed, plan);
        for (int block = 0; block <= count; block++) {
            feed(detector, streams, SPACING);
        }
        return new Verdicts(stages.getOrDefault(Stage.CONFIRMED, 0), stages.getOrDefault(Stage.RETRACTED, 0));
    }

    private static Detector detector(Statistic statistic, double alpha, Listener listener) {
        Settings usual = Settings.of(WINDOW, alpha, new Evidence(0, statistic));
        return new Detector(Detector.DEFAULT_KEY, usual.with(Reporting.DETECTIONS), listener);
    }

    private static void feed(Detector detector, PlantedStreams streams, int ticks) {
        for (int i = 0; i < ticks; i++) {
            streams.next();
            detector.accept(0, Sample.at(streams.tick(), streams.value(0)), () -> new byte[0]);
            detector.accept(1, Sample.at(streams.tick(), streams.value(1)), () -> new byte[0]);
            detector.stepAll();
        }
    }
}
