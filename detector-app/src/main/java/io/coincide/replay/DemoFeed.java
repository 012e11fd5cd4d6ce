package io.coincide.replay;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.simulate.Planted;
import io.coincide.simulate.PlantedStreams;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The demo's streams, on the wall clock, and the record of what was planted in them and what was found. In a network
 * that can spare a stream, the last one drops out now and then.
 */
public final class DemoFeed {
    public static final int SPACING = 400;

    private static final double RHO = 0.5;
    private static final double SIZE = 6;
    private static final int FIRST_AFTER_WARMING = 100;

    /** After the warming, the stream is away for this part of each cycle of ticks. */
    private static final int CYCLE = 4000;

    private static final int LEAVES = 700;
    private static final int RETURNS = 1900;

    private final Settings settings;
    private final Grid grid;
    private final InstantSource clock;
    private final Consumer<String> notes;
    private final PlantedStreams streams;
    private final NavigableMap<Long, Planted.Kind> planted = new TreeMap<>();
    private final Map<Long, Stage> found = new HashMap<>();
    private final Set<String> unplanted = new HashSet<>();
    private long nextTick;
    private boolean away;

    /** The streams begin one window ago, so that nobody has to wait for the detector to warm up. */
    public DemoFeed(Settings settings, long seed, InstantSource clock, Consumer<String> notes) {
        this.settings = settings;
        this.clock = clock;
        this.notes = notes;
        grid = settings.alignment().grid();
        int size = settings.network().size();
        List<Planted> turns = IntStream.range(0, size)
                .boxed()
                .flatMap(stream -> Stream.of(Planted.event(SIZE), Planted.glitch(stream, SIZE)))
                .toList();
        streams = new PlantedStreams(
                size, RHO, seed, PlantedStreams.every(settings.window() + FIRST_AFTER_WARMING, SPACING, turns));
        nextTick = tickNow() - settings.window();
    }

    private long tickNow() {
        return grid.tick(Instant.EPOCH.until(clock.instant(), ChronoUnit.NANOS));
    }

    /** Sends the ticks whose time has come, and waits a moment. */
    public void advance(SampleSink feed) {
        for (long now = Math.min(tickNow(), nextTick + 10_000); nextTick <= now; ) {
            Time time = next();
            leaveOrReturn();
            for (int stream = 0; stream < streams.size() - (away ? 1 : 0); stream++) {
                feed.send(stream, Sample.at(time, streams.value(stream)));
            }
        }
        feed.idle(Duration.ofMillis(nextTick <= tickNow() ? 0 : 10));
    }

    /** Sends one last tick of every stream: as the end of the data where the settings heed that, else as final. */
    public void end(SampleSink feed) {
        boolean ends = settings.marksEnd();
        Time time = next();
        for (int stream = 0; stream < streams.size(); stream++) {
            Sample last = Sample.at(time, streams.value(stream));
            feed.send(stream, ends ? last.ending() : last.closing());
        }
    }

    private Time next() {
        Planted.Kind kind = streams.next().kind();
        if (kind != Planted.Kind.NOTHING) {
            planted.put(nextTick, kind);
        }
        return new Time(grid.nanos(nextTick++), Time.Notation.DATE_TIME, 0);
    }

    private void leaveOrReturn() {
        Network network = settings.network();
        long phase = (streams.tick() - settings.window()) % CYCLE;
        if (network.size() > network.quorum() && (phase == LEAVES || phase == RETURNS)) {
            away = phase == LEAVES;
            notes.accept(network.name(network.size() - 1) + (away ? " stops sending." : " sends again."));
        }
    }

    public void alert(Alert alert) {
        // A sample shows in the scores for as long as it is in the newest stretch.
        long reach = settings.evidence().delta()
                + (long) Math.abs(settings.preparation().lag());
        Set<Long> ticks = planted.subMap(alert.firstTick() - reach, true, alert.lastTick(), true)
                .keySet();
        ticks.forEach(tick -> found.put(tick, alert.stage()));
        if (ticks.isEmpty()) {
            unplanted.add(alert.id());
        } else {
            unplanted.remove(alert.id());
        }
    }

    public List<String> totals() {
        return List.of(
                totals("Coincident events", Planted.Kind.EVENT),
                totals(streams.size() == 2 ? "One-sided glitches" : "Glitches in one stream", Planted.Kind.GLITCH),
                "Flagged where nothing was planted: " + Words.count(unplanted.size()) + ".");
    }

    private String totals(String name, Planted.Kind kind) {
        List<Long> ticks = planted.keySet().stream()
                .filter(tick -> planted.get(tick) == kind)
                .toList();
        long flagged = ticks.stream().filter(found::containsKey).count();
        long confirmed = ticks.stream()
                .filter(tick -> found.get(tick) == Stage.CONFIRMED)
                .count();
        return name + ": " + Words.count(ticks.size()) + " planted, " + Words.count(flagged) + " flagged, "
                + Words.count(confirmed) + " confirmed.";
    }
}
