package io.coincide.replay;

import io.coincide.detector.settings.Settings;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.Words;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Stage;
import io.coincide.simulate.PlantedStreams;
import io.coincide.simulate.PlantedStreams.Planted;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The demo's two streams, on the wall clock, and the record of what was planted in them and what was found. */
public final class DemoFeed implements Listener {
    public static final int SPACING = 400;

    private static final double RHO = 0.5;
    private static final double SIZE = 6;
    private static final int FIRST_AFTER_WARMING = 100;

    private final Settings settings;
    private final Grid grid;
    private final PlantedStreams streams;
    private final NavigableMap<Long, Planted> planted = new TreeMap<>();
    private final Map<Long, Stage> found = new HashMap<>();
    private final Set<String> unplanted = new HashSet<>();
    private long nextTick;

    /** The streams begin one window ago, so that nobody has to wait for the detector to warm up. */
    public DemoFeed(Settings settings, long seed) {
        this.settings = settings;
        grid = settings.alignment().grid();
        Planted[] turns = {Planted.EVENT, Planted.X_GLITCH, Planted.EVENT, Planted.Y_GLITCH};
        streams = new PlantedStreams(
                RHO, seed, SIZE, PlantedStreams.every(settings.window() + (long) FIRST_AFTER_WARMING, SPACING, turns));
        nextTick = tickNow() - settings.window();
    }

    private long tickNow() {
        return grid.tick(Instant.EPOCH.until(Instant.now(), ChronoUnit.NANOS));
    }

    /** Sends the ticks whose time has come, and waits a moment. */
    public void advance(SampleSink feed) {
        for (long now = Math.min(tickNow(), nextTick + 10_000); nextTick <= now; ) {
            send(feed, false);
        }
        feed.idle(Duration.ofMillis(nextTick <= tickNow() ? 0 : 10));
    }

    /** Sends one last tick, as {@code final}. */
    public void end(SampleSink feed) {
        send(feed, true);
    }

    private void send(SampleSink feed, boolean closes) {
        PlantedStreams.Tick next = streams.next();
        if (next.planted() != Planted.NOTHING) {
            planted.put(nextTick, next.planted());
        }
        Time time = new Time(grid.nanos(nextTick++), Time.Notation.DATE_TIME, 0);
        feed.send(0, new Sample(null, time, new double[] {next.x()}, closes));
        feed.send(1, new Sample(null, time, new double[] {next.y()}, closes));
    }

    @Override
    public void alert(Alert alert) {
        // A sample shows in the scores for as long as it is in the newest stretch.
        long reach = settings.evidence().delta()
                + (long) Math.abs(settings.preparation().lag());
        Set<Long> ticks = planted.subMap(alert.getFirstTick() - reach, true, alert.getLastTick(), true)
                .keySet();
        ticks.forEach(tick -> found.put(tick, alert.getStage()));
        if (ticks.isEmpty()) {
            unplanted.add(alert.getId());
        } else {
            unplanted.remove(alert.getId());
        }
    }

    public List<String> totals() {
        return List.of(
                totals("Coincident events", Set.of(Planted.EVENT)),
                totals("One-sided glitches", Set.of(Planted.X_GLITCH, Planted.Y_GLITCH)),
                "Flagged where nothing was planted: " + Words.count(unplanted.size()) + ".");
    }

    private String totals(String name, Set<Planted> kinds) {
        List<Long> ticks = planted.keySet().stream()
                .filter(tick -> kinds.contains(planted.get(tick)))
                .toList();
        long flagged = ticks.stream().filter(found::containsKey).count();
        long confirmed = ticks.stream()
                .filter(tick -> found.get(tick) == Stage.confirmed)
                .count();
        return name + ": " + Words.count(ticks.size()) + " planted, " + Words.count(flagged) + " flagged, "
                + Words.count(confirmed) + " confirmed.";
    }
}
