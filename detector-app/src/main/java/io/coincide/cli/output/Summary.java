package io.coincide.cli.output;

import io.coincide.model.Words;
import io.coincide.schemas.Alert;
import io.coincide.schemas.SideStatus;
import io.coincide.schemas.Stage;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The table of events and the totals with which {@code scan}, {@code replay} and {@code demo} end. */
public final class Summary {
    private static final int MAX_ROWS = 1000;

    /** Theorem 1's factor 1/mar in the middle of the window. */
    private static final int INFLATION = 4;

    private final Map<String, List<String>> rows = new LinkedHashMap<>();
    private long unlisted;
    private long syncs;
    private @Nullable Sync lastSync;

    public void alert(Alert alert) {
        if (rows.size() < MAX_ROWS || rows.containsKey(alert.getId())) {
            rows.put(
                    alert.getId(),
                    List.of(
                            when(alert.getPeakTime(), alert.getPeakTick()),
                            p(alert),
                            secondLook(alert),
                            verdict(alert)));
        } else if (alert.getStage() == Stage.preliminary) {
            unlisted++;
        }
    }

    void sync(Sync sync) {
        syncs++;
        lastSync = sync;
    }

    public static String when(@Nullable String time, long tick) {
        return time != null ? time : "tick " + tick;
    }

    static String p(Alert alert) {
        return Words.rounded(alert.getP()) + (alert.getSaturated() ? " (floor)" : "");
    }

    static String secondLook(Alert alert) {
        Double p = alert.getConfirmP();
        return p == null ? "-" : Words.rounded(p);
    }

    private static String verdict(Alert alert) {
        boolean decided = alert.getStage() == Stage.confirmed || alert.getStage() == Stage.retracted;
        return decided ? alert.getStage().name() : "pending";
    }

    public List<String> table() {
        if (rows.isEmpty()) {
            return List.of("No events.", "");
        }
        Table table = new Table("Time of the peak", "p", "Second look", "Verdict");
        rows.values().forEach(table::add);
        List<String> lines = new ArrayList<>(table.lines());
        if (unlisted > 0) {
            lines.add("... and " + Words.count(unlisted) + " more; --alerts FILE lists them all.");
        }
        lines.add("");
        return lines;
    }

    public List<String> totals(Status status) {
        List<String> lines = new ArrayList<>();
        lines.add("Scored " + Words.count(status.getScored(), "tick") + ", " + Words.count(status.getTested())
                + " of them on a full window of " + Words.count(status.getWindow()) + ", at alpha = "
                + Words.rounded(status.getAlpha()) + ".");
        lines.add(dropped(status.getX(), status.getY(), status.getUndefined(), status.getCut()));
        long pending = status.getEvents() - status.getConfirmed() - status.getRetracted();
        lines.add("Saw " + Words.count(status.getEvents(), "event") + " in "
                + Words.count(status.getDetections(), "detection")
                + ": " + Words.count(status.getConfirmed()) + " confirmed, " + Words.count(status.getRetracted())
                + " retracted"
                + (pending == 0
                        ? "."
                        : ", " + Words.count(pending) + " pending (too near the end for a second look)."));
        double expected = (double) status.getTested() * status.getAlpha();
        lines.add("Chance alone would give about " + Words.rounded(expected) + " detections (ticks times alpha), and"
                + " on average at most " + Words.rounded(INFLATION * expected)
                + " confirmed events if the streams are stationary.");
        if (lastSync != null) {
            Double p = lastSync.getP();
            lines.add("Ran " + Words.count(syncs, "test") + " of synchronicity; the last, at "
                    + when(lastSync.getTime(), lastSync.getTick()) + ", gave "
                    + (p == null ? "no result. " + lastSync.getMessage() : "p = " + Words.rounded(p) + "."));
        }
        lines.add(assumptions(status));
        long fewer = Math.min(unmatched(status.getX()), unmatched(status.getY()));
        if (fewer > status.getJoined()) {
            lines.add("Most samples of both sides found no partner: try --rate or a wider --bin, or --missing zero"
                    + " for lists of events.");
        }
        return lines;
    }

    private static String assumptions(Status status) {
        if (status.getTested() == 0) {
            return "Nothing could be flagged, because the window never filled: it reached "
                    + Words.count(status.getFilled(), "sample") + ". Choose a shorter --window.";
        }
        if (status.getTailWarning() != null) {
            return "The real-time p-values are suspect. " + status.getTailWarning();
        }
        String ends = "The tail estimate ends at " + Words.rounded(status.getTailEstimate()) + " (1 is ideal)";
        if (status.getSuspectTicks() > 0) {
            return ends + ", but was clearly above 2 for " + Words.count(status.getSuspectTicks(), "tick")
                    + " earlier on: trust only the confirmed events.";
        }
        return status.getTailEstimate() > 2
                ? ends + ", which may be noise or the events themselves: there are too few ticks to tell."
                : ends + ", and was never clearly above 2.";
    }

    /** A sentence on all that was not scored, and why. */
    public static String dropped(SideStatus x, SideStatus y, long undefined, long cut) {
        List<String> parts = new ArrayList<>();
        dropped("X", x, parts);
        dropped("Y", y, parts);
        if (undefined > 0) {
            parts.add(Words.count(undefined, "tick") + " undefined after the transforms");
        }
        if (cut > 0) {
            parts.add(Words.count(cut, "tick") + " cut from stretches that were empty on both sides");
        }
        return parts.isEmpty() ? "Dropped nothing." : "Dropped " + String.join("; ", parts) + ".";
    }

    private static void dropped(String name, SideStatus side, List<String> parts) {
        Map<String, Long> reasons = new TreeMap<>(side.getRejected());
        reasons.put("missing", side.getMissing());
        reasons.put("without a partner", unmatched(side));
        List<String> counts = reasons.entrySet().stream()
                .filter(reason -> reason.getValue() > 0)
                .map(reason -> Words.count(reason.getValue()) + " " + reason.getKey())
                .toList();
        if (!counts.isEmpty()) {
            parts.add("from " + name + ": " + String.join(", ", counts));
        }
    }

    /** At the end of a recording, what still waits has no partner either. */
    private static long unmatched(SideStatus side) {
        return side.getUnmatched() + side.getWaiting();
    }
}
