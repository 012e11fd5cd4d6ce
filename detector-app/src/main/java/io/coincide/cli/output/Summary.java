package io.coincide.cli.output;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Thresholds;
import io.coincide.model.Grid;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.notify.Phrases;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Status;
import io.coincide.result.Sync;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The table of events and the totals with which {@code scan}, {@code replay} and {@code demo} end. */
public final class Summary {
    private static final int MAX_ROWS = 1000;

    /** What hides events is said before all else. */
    private static final Set<Status.Cause> HIDING = Set.of(Status.Cause.TIED, Status.Cause.CROWDED);

    private final Settings settings;
    private final UnaryOperator<String> withUnit;
    private final Map<String, Alert> events = new LinkedHashMap<>();
    private long unlisted;
    private boolean hidItself;
    private long syncs;
    private @Nullable Sync lastSync;
    private long[] slides = {};

    /** {@code withUnit} adds its unit to a time that is a number. */
    public Summary(Settings settings, UnaryOperator<String> withUnit) {
        this.settings = settings;
        this.withUnit = withUnit;
    }

    public void alert(Alert alert) {
        if (events.size() < MAX_ROWS || events.containsKey(alert.id())) {
            events.put(alert.id(), alert);
        } else if (alert.isVerdict()) {
            unlisted++;
        }
        // A record high that is commonplace half a window later has been followed by many more like it.
        hidItself |= alert.stage() == Stage.RETRACTED && (alert.saturated() || isLong(alert));
    }

    /** Whether an event's own ticks are enough to keep its p above alpha. */
    private boolean isLong(Alert alert) {
        boolean ticksAreNanoseconds =
                alert.peakTime() != null && settings.alignment().grid() instanceof Grid.Exact;
        double share = (double) (alert.lastTick() - alert.firstTick()) / (double) settings.stretches();
        return !ticksAreNanoseconds && share * share > settings.alpha();
    }

    void sync(Sync sync) {
        syncs++;
        lastSync = sync;
    }

    /** The confirmed events of each run with the streams shifted apart. */
    void slides(long[] confirmed) {
        slides = confirmed;
    }

    public static String when(@Nullable String time, long tick) {
        return time != null ? time : "tick " + tick;
    }

    private String moment(@Nullable String time, long tick) {
        return when(time == null ? null : withUnit.apply(time), tick);
    }

    public static String p(Alert alert) {
        return Words.rounded(alert.p()) + (alert.saturated() ? " (floor)" : "");
    }

    public static String secondLook(Alert alert) {
        Double p = alert.confirmP();
        return p == null ? "-" : Words.rounded(p);
    }

    public List<String> table() {
        if (events.isEmpty()) {
            return List.of("No events.", "");
        }
        boolean vote = settings.method().votes();
        boolean sought = settings.alignment().sampling().templates() != null;
        Table table = new Table(
                "Time of the peak", "p", "Second look", "Verdict", vote ? "Agreed" : "", sought ? "Matches" : "");
        events.values().stream()
                .sorted(Comparator.comparingLong(Alert::firstTick))
                .forEach(alert -> table.add(List.of(
                        moment(alert.peakTime(), alert.peakTick()),
                        p(alert),
                        secondLook(alert),
                        alert.isVerdict() ? alert.stage().toString() : "pending",
                        vote ? agreed(alert) : "",
                        Phrases.match(alert))));
        List<String> lines = new ArrayList<>(table.lines());
        if (unlisted > 0) {
            lines.add("... and " + Words.count(unlisted) + " more with a verdict; --alerts FILE lists them all.");
        }
        lines.add("");
        return lines;
    }

    private static String agreed(Alert alert) {
        int streams = alert.streams().size();
        return alert.agreed().size() == streams ? "all " + streams : Text.printable(Phrases.agreed(alert.streams()));
    }

    public List<String> totals(Status status) {
        boolean everyTick = settings.confirm() == Settings.Confirm.ANY;
        List<String> lines = new ArrayList<>();
        if (status.causes().stream().anyMatch(HIDING::contains)) {
            lines.add("Warning: " + status.message());
        }
        String onFull = everyTick
                ? " and gave each a second look, with a window of up to "
                : ", " + Words.count(status.tested()) + " of them on a full window of ";
        lines.add("Scored " + Words.count(status.scored(), "tick") + onFull + Words.count(status.window())
                + ", at alpha = " + Words.rounded(status.alpha()) + ".");
        lines.add(Dropped.describe(status.streams(), status.undefined(), status.cut())
                + (settings.alignment().sampling().isFiltered()
                        ? " Samples count as missing while a filter settles."
                        : ""));
        long pending = status.pending();
        lines.add("Saw " + Words.count(status.events(), "event")
                + (everyTick ? "" : " in " + Words.count(status.detections(), "detection")) + ": "
                + Words.count(status.confirmed()) + " confirmed, " + Words.count(status.retracted())
                + " retracted"
                + (pending == 0
                        ? "."
                        : ", " + Words.count(pending) + " pending (too near the end for a second look)."));
        lines.add(chance(everyTick ? status.scored() : status.tested(), everyTick));
        if (slides.length > 0) {
            lines.add(slides(status.confirmed()));
        }
        if (lastSync != null) {
            Double p = lastSync.p();
            lines.add("Ran " + Words.count(syncs, "test") + " of synchronicity; the last, at "
                    + moment(lastSync.time(), lastSync.tick()) + ", gave "
                    + (p == null ? "no result. " + lastSync.message() : "p = " + Words.rounded(p) + "."));
        }
        if (status.tested() > 0 || !everyTick) {
            lines.add(assumptions(status));
        }
        lines.addAll(remedies(status));
        return lines;
    }

    private String chance(long ticks, boolean everyTick) {
        double expected = (double) ticks * settings.alpha();
        OptionalDouble inflation = Thresholds.inflation(settings);
        String detections = everyTick
                ? ""
                : "Chance alone would give about " + Words.rounded(expected) + " detections (ticks times alpha). ";
        return detections
                + Thresholds.chance(settings)
                + (inflation.isPresent() && inflation.getAsDouble() * settings.alpha() < 1
                        ? " In this run that is " + Words.rounded(inflation.getAsDouble() * expected)
                                + " confirmed events."
                        : "");
    }

    private String slides(long seen) {
        long asMany =
                LongStream.of(slides).filter(confirmed -> confirmed >= seen).count();
        return "With the streams shifted apart " + Words.count(slides.length, "time") + ", chance gave "
                + Words.rounded(LongStream.of(slides).average().orElseThrow())
                + " confirmed events on average, and at most "
                + Words.count(LongStream.of(slides).max().orElseThrow()) + ", beside the " + Words.count(seen)
                + " seen; "
                + (asMany == 0 ? "no slide" : Words.count(asMany, "slide")) + " had as many.";
    }

    private static String assumptions(Status status) {
        if (status.tested() == 0) {
            return "Nothing could be flagged, because the window never filled: it reached "
                    + Words.count(status.filled(), "sample") + ". Choose a shorter --window.";
        }
        if (status.tailWarning() != null) {
            return "The real-time p-values are suspect. " + status.tailWarning();
        }
        String ends = "The tail estimate ends at " + Words.rounded(status.tailEstimate()) + " (1 is ideal)";
        if (status.suspectTicks() > 0) {
            return ends + ", but was clearly above 2 for " + Words.count(status.suspectTicks(), "tick")
                    + " earlier on: trust only the confirmed events.";
        }
        return status.tailEstimate() > 2
                ? ends + ", which may be noise or the events themselves: there are too few ticks to tell."
                : ends + ", and was never clearly above 2.";
    }

    /** What has kept events from being found, and what would help. */
    private List<String> remedies(Status status) {
        List<String> lines = new ArrayList<>();

        if (settings.confirm() == Settings.Confirm.ANY) {
            Thresholds.tooShort(settings, status.scored()).ifPresent(lines::add);
        } else if (2 * status.tested() < status.scored()) {
            lines.add("Most of the recording went to warming up; --confirm any, or --within, judges those ticks too.");
        }
        if (hidItself && !settings.method().votes()) {
            lines.add("Some retracted events filled enough of the window to hide themselves; --within TIME is made for"
                    + " events that last, and --confirm any judges all their ticks.");
        }
        if (status.streams().stream().allMatch(stream -> Dropped.unmatched(stream) > status.joined())) {
            lines.add("Most samples of " + (status.streams().size() == 2 ? "both sides" : "all streams")
                    + " found no partner: try --rate or a wider --bin, or --missing zero for lists of events.");
        }
        return lines;
    }
}
