package io.coincide.detector.state;

import static io.coincide.detector.state.SlotType.BATCHES;
import static io.coincide.detector.state.SlotType.BOUNDS;
import static io.coincide.detector.state.SlotType.BYTES;
import static io.coincide.detector.state.SlotType.COUNTS;
import static io.coincide.detector.state.SlotType.EVENT;
import static io.coincide.detector.state.SlotType.FLAG;
import static io.coincide.detector.state.SlotType.INTEGER;
import static io.coincide.detector.state.SlotType.LARGE_STEP;
import static io.coincide.detector.state.SlotType.LOOK;
import static io.coincide.detector.state.SlotType.OPEN_EVENT;
import static io.coincide.detector.state.SlotType.REAL;
import static io.coincide.detector.state.SlotType.REALS;
import static io.coincide.detector.state.SlotType.REVOCATIONS;
import static io.coincide.detector.state.SlotType.SAMPLE_RATE;
import static io.coincide.detector.state.SlotType.TEXT;
import static io.coincide.detector.state.SlotType.TIME;
import static io.coincide.detector.state.SlotType.WATERMARK;

import io.coincide.detector.state.RowLog.Bounds;
import io.coincide.model.SampleRate;
import io.coincide.model.Setting;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The <i>head</i>: all of a detector's state that is not a row of a log. It begins with the format's number and, from
 * format 2 on, the streams' names and whether they vote. The values follow <b>in the order in which they are declared
 * here</b>, so a new one goes at the end. A run of values that each stream has is stored stream by stream.
 */
public final class HeadLayout {
    private static final int FORMAT = 3;
    private static final List<List<Slot<?>>> RUNS = new ArrayList<>();
    private static int size;

    // Format 1. The settings under which it was saved.
    public static final Slot<String> GRID = once(TEXT);
    public static final Slot<String> TRANSFORMS = once(TEXT);
    public static final Slot<String> SCORING = once(TEXT);

    // Each stream's records, the guard against stray ticks, their order, and the queue before the join.
    public static final Slot<Long> RECORDS = each(INTEGER);
    public static final Slot<Long> ACCEPTED = each(INTEGER);
    public static final Slot<Long> MISSING = each(INTEGER);
    public static final Slot<Long> REJECTED_IN_A_ROW = each(INTEGER);
    public static final Slot<String> LAST_REASON = each(TEXT);
    public static final Slot<Map<String, Long>> REJECTED = each(COUNTS);
    public static final Slot<Double> TYPICAL_STEP = each(REAL);
    public static final Slot<Long> FIRST_TICK = each(INTEGER);
    public static final Slot<Boolean> HOLDS = each(FLAG);
    public static final Slot<Boolean> IN_DOUBT = each(FLAG);
    public static final Slot<Watermark> NEWEST = each(WATERMARK);
    public static final Slot<Watermark> CLOSED = each(WATERMARK);
    public static final Slot<Watermark> SEALED = each(WATERMARK);
    public static final Slot<@Nullable Time> NEWEST_TIME = each(TIME);
    public static final Slot<Long> CLOSED_EARLY = each(INTEGER);
    public static final Slot<Bounds> QUEUE = each(BOUNDS);
    public static final Slot<Long> QUEUED_VALUES = each(INTEGER);
    public static final Slot<Long> DISOWNED_BEFORE = each(INTEGER);
    public static final Slot<Boolean> HAS_OPEN = each(FLAG);

    // The join.
    public static final Slot<Long> JOINED = once(INTEGER);
    public static final Slot<Long> CUT = once(INTEGER);
    public static final Slot<Long> UNMATCHED = each(INTEGER);
    public static final Slot<Long> RECENTLY_UNMATCHED = eachAgain(INTEGER);
    public static final Slot<Long> RECENTLY_BLANK = once(INTEGER);
    public static final Slot<Watermark> DONE = once(WATERMARK);
    public static final Slot<Boolean> OPENING = once(FLAG.from(true));
    public static final Slot<Boolean> BEGUN = each(FLAG);
    public static final Slot<Long> EMPTY_IN_A_ROW = once(INTEGER);
    public static final Slot<@Nullable Time> EXAMPLE = once(TIME);

    // Scoring, and the logs of the window.
    public static final Slot<Long> UNDEFINED = once(INTEGER);
    public static final Slot<Long> SCORED = once(INTEGER);
    public static final Slot<Long> TESTED = once(INTEGER);
    public static final Slot<Long> DETECTIONS = once(INTEGER);
    public static final Slot<Long> SUSPECT_TICKS = once(INTEGER);
    public static final Slot<Boolean> HAS_RAW = once(FLAG);
    public static final Slot<double[]> PREVIOUS = each(REALS);
    public static final Slot<Bounds> SAMPLE_ROWS = once(BOUNDS);
    public static final Slot<Bounds> RAW_ROWS = once(BOUNDS);

    // Events, and the tail estimate.
    public static final Slot<Long> EVENTS = once(INTEGER);
    public static final Slot<Long> CONFIRMED = once(INTEGER);
    public static final Slot<Long> RETRACTED = once(INTEGER);
    public static final Slot<Bounds> VERDICTS = once(BOUNDS);
    public static final Slot<@Nullable OpenEvent> OPEN = once(OPEN_EVENT);
    public static final Slot<Long> TAIL_TICKS = once(INTEGER);
    public static final Slot<Boolean> TAIL_IN_EXCESS = once(FLAG);
    public static final Slot<Long> TAIL_HITS = each(INTEGER);
    public static final Slot<long[][]> TAIL_BATCHES = once(BATCHES);
    private static final int END_OF_FORMAT_1 = RUNS.size();

    // Format 2, for the network.
    public static final Slot<byte[]> BOOKMARK = once(BYTES);
    public static final Slot<Watermark> LAST_SEEN = once(WATERMARK);
    public static final Slot<Boolean> OVER = once(FLAG);
    public static final Slot<Bounds> SAMPLE_TICKS = once(BOUNDS);
    public static final Slot<Bounds> RAW_TICKS = once(BOUNDS);
    public static final Slot<String> TIES = once(TEXT);
    public static final Slot<Long> TIES_DUE = once(INTEGER);
    public static final Slot<Long> JUDGED = once(INTEGER);
    public static final Slot<Long> UNJUDGED = once(INTEGER);
    public static final Slot<Bounds> MARKS = once(BOUNDS);
    public static final Slot<Long> CLOSING = once(INTEGER);
    public static final Slot<Long> REWINDS = once(INTEGER);
    public static final Slot<@Nullable Look> SUPPORT = once(LOOK);
    public static final Slot<@Nullable Event> RUN = once(EVENT);
    public static final Slot<Boolean> RUN_ANNOUNCED = once(FLAG);

    // And for each stream: jumps, the filter, absence, and ties.
    public static final Slot<@Nullable Jump> JUMP = each(LARGE_STEP);
    public static final Slot<Long> RETURNED_TO = each(INTEGER);
    public static final Slot<Long> RETURNED = each(INTEGER);
    public static final Slot<List<Revoked>> REVOKED = each(REVOCATIONS);
    public static final Slot<Long> QUEUED_REWINDS = each(INTEGER);
    public static final Slot<String> FILTER = each(TEXT);
    public static final Slot<@Nullable SampleRate> RATE = each(SAMPLE_RATE);
    public static final Slot<Watermark> FILTERED = each(WATERMARK);
    public static final Slot<Long> GAP = each(INTEGER);
    public static final Slot<Double> LAST_VALUE = each(REAL);
    public static final Slot<double[]> FILTER_MEMORY = each(REALS);
    public static final Slot<Boolean> HAS_UNORDERED = each(FLAG);
    public static final Slot<Long> MISSED_IN_A_ROW = each(INTEGER);
    public static final Slot<Boolean> ENDED = each(FLAG);
    public static final Slot<Boolean> ABSENT = each(FLAG);
    public static final Slot<Long> MAY_TRAIL = each(INTEGER);
    public static final Slot<Watermark> TRAILING = each(WATERMARK);
    public static final Slot<Boolean> OWES_REWIND = each(FLAG);
    public static final Slot<Double> LEVEL = each(REAL);
    public static final Slot<Long> LEVEL_FOR = each(INTEGER);
    public static final Slot<Long> VALUES = each(INTEGER);
    public static final Slot<Long> NON_ZERO_VALUES = each(INTEGER);
    public static final Slot<Double> CEILING = each(REAL.from(Double.NEGATIVE_INFINITY));
    private static final int END_OF_FORMAT_2 = RUNS.size();

    // Format 3.
    public static final Slot<Long> ORIGIN = once(INTEGER);
    public static final Slot<String> CROWDING = once(TEXT);

    // How much of recent time was joined.
    public static final Slot<Watermark> LAST_JOINED = once(WATERMARK);
    public static final Slot<Double> JOINED_SHARE = once(REAL.from(1.0));
    public static final Slot<Double> STEADY_SHARE = once(REAL.from(1.0));
    public static final Slot<Boolean> THIN = once(FLAG);
    public static final Slot<Double> DROPPED_IN_A_ROW = once(REAL);

    // For each stream: why it may be absent.
    public static final Slot<Double> PRESENT_SHARE = each(REAL.from(1.0));
    public static final Slot<Boolean> GAPPY = each(FLAG);
    public static final Slot<Double> LATE_SHARE = each(REAL);
    public static final Slot<Long> USELESS_IN_A_ROW = each(INTEGER);
    public static final Slot<Long> LAST_BLOCK = each(INTEGER);
    public static final Slot<Boolean> REGULAR = each(FLAG);
    public static final Slot<Boolean> AHEAD = each(FLAG);
    public static final Slot<Boolean> FINISHED = each(FLAG);
    public static final Slot<Boolean> HAS_CLOSED = each(FLAG);

    // Its raw samples, which may be stuck.
    public static final Slot<Double> RAW_LEVEL = each(REAL.from(Double.NaN));
    public static final Slot<Long> RAW_RUN = each(INTEGER);
    public static final Slot<Long> RAW_SKIP = each(INTEGER);
    public static final Slot<Boolean> SWITCHED_OFF = each(FLAG);
    public static final Slot<Long> RAW_CHANGES = each(INTEGER);
    public static final Slot<Double> RAW_LONGEST = each(REAL);
    public static final Slot<Double> RAW_LOWEST = each(REAL.from(Double.POSITIVE_INFINITY));
    public static final Slot<Double> RAW_CENTER = each(REAL);
    public static final Slot<Double> RAW_SWING = each(REAL);

    // The jitter of its blocks, and its filter across gaps.
    public static final Slot<Long> STAMP = each(INTEGER);
    public static final Slot<Long> SKEW = each(INTEGER);
    public static final Slot<double[]> BLOCK_TAIL = each(REALS);
    public static final Slot<Double> JITTER = each(REAL);
    public static final Slot<Long> REVISION = each(INTEGER);
    public static final Slot<Long> FILTER_STARTS = each(INTEGER);
    public static final Slot<double[]> AFTER_GAP = each(REALS);
    public static final Slot<@Nullable Time> AFTER_GAP_TIME = each(TIME);

    // Its filtered samples that wait to be compared with templates.
    public static final Slot<Bounds> FRAME = each(BOUNDS);
    public static final Slot<@Nullable Time> FRAME_ORIGIN = each(TIME);
    public static final Slot<Long> FRAME_START = each(INTEGER);

    private HeadLayout() {}

    static int size() {
        return size;
    }

    private static <T extends @Nullable Object> Slot<T> once(SlotType<T> type) {
        return declare(type, false, true);
    }

    private static <T extends @Nullable Object> Slot<T> each(SlotType<T> type) {
        return declare(type, true, !RUNS.get(RUNS.size() - 1).get(0).perStream);
    }

    /** Begins a new run. */
    private static <T extends @Nullable Object> Slot<T> eachAgain(SlotType<T> type) {
        return declare(type, true, true);
    }

    private static <T extends @Nullable Object> Slot<T> declare(SlotType<T> type, boolean perStream, boolean newRun) {
        if (newRun) {
            RUNS.add(new ArrayList<>());
        }
        Slot<T> slot = new Slot<>(size++, perStream, type);
        RUNS.get(RUNS.size() - 1).add(slot);
        return slot;
    }

    public static byte[] write(Slots slots) {
        return Codec.write(io -> {
            io.integer(FORMAT);
            io.list(slots.names(), "", io::text);
            io.flag(slots.votes());
            layout(io, slots, RUNS.size());
        });
    }

    /**
     * Reads a head of any released format.
     *
     * @throws UsageException if a later release wrote it
     */
    public static Slots read(byte[] entry) {
        Codec io = Codec.reader(entry);
        long format = io.integer(0);
        if (format < 1 || format > FORMAT) {
            throw new UsageException("The stored state is in format " + format + ", which a later release wrote; run"
                    + " that release, or start afresh with " + Setting.RESET + ".");
        }
        Slots slots = format == 1
                ? new Slots(List.of("X", "Y"), false)
                : new Slots(io.list(List.of(), "", io::text), io.flag(false));
        layout(io, slots, format == 1 ? END_OF_FORMAT_1 : format == 2 ? END_OF_FORMAT_2 : RUNS.size());
        if (format == 1) {
            slots.set(SAMPLE_TICKS, slots.get(SAMPLE_ROWS).copy());
            slots.set(RAW_TICKS, slots.get(RAW_ROWS).copy());
            slots.set(JUDGED, slots.get(SCORED));
            slots.set(UNJUDGED, slots.get(SCORED));
        }
        return slots;
    }

    private static void layout(Codec io, Slots slots, int runs) {
        for (List<Slot<?>> run : RUNS.subList(0, runs)) {
            boolean perStream = run.get(0).perStream;
            for (int stream = 0; stream < (perStream ? slots.names().size() : 1); stream++) {
                Slots owner = perStream ? slots.of(stream) : slots;
                run.forEach(slot -> owner.layout(io, slot));
            }
        }
    }
}
