package io.coincide.cli.option;

import io.coincide.detector.Series;
import io.coincide.model.Grid;
import io.coincide.model.IsoTime;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the items of {@code --at} into stretches, each of which goes by the tick and time of its newest sample.
 *
 * <p>A whole number can be read as a tick or as a time. The reading that lies within the recording wins, and where both
 * do, the one that the files were written in. {@code tick:} in front forces a tick, and a decimal point a time.
 */
public final class ChosenTimes {
    private static final String TICK = "tick:";
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");

    private final Series series;
    private final int delta;
    private final int stretches;
    private final Grid grid;
    private final @Nullable ZoneId zone;
    private final @Nullable Time example;
    private final boolean ticksFollowTimes;

    /** The stretches that one reading of an item picks; {@code inside} if it does not overhang the recording. */
    private record Reading(String as, BitSet picked, boolean inside) {}

    /** {@code zone} is that of times which name none. */
    public ChosenTimes(Series series, int delta, Grid grid, @Nullable ZoneId zone) {
        this.series = series;
        this.delta = delta;
        this.stretches = series.size() - delta;
        this.grid = grid;
        this.zone = zone;
        int last = series.size() - 1;
        this.example = series.time(last);
        this.ticksFollowTimes = example != null && grid.tick(example.nanos()) == series.tick(last);
    }

    /** The indices of the stretches in order, each once. */
    public int[] of(List<String> items, Consumer<String> notes) {
        BitSet chosen = new BitSet(stretches);
        items.forEach(item -> chosen.or(pick(item.strip(), notes)));
        return chosen.stream().toArray();
    }

    private BitSet pick(String item, Consumer<String> notes) {
        List<Reading> readings;
        try {
            readings = readings(item);
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--at " + Text.quote(item) + " is not a tick, a time or a range A..B: " + e.getMessage() + ".", e);
        }
        List<Reading> possible = readings.stream()
                .filter(reading -> !reading.picked().isEmpty())
                .sorted(Comparator.comparing(reading -> !reading.inside()))
                .toList();
        if (possible.isEmpty()) {
            throw new UsageException("No stretch ends at " + Text.quote(item) + "; give --at a tick, a time or a range"
                    + " A..B between " + place(0) + " and " + place(stretches - 1) + " that the recordings share.");
        }
        Reading best = possible.get(0);
        if (possible.stream()
                .anyMatch(r -> r.inside() == best.inside() && !r.picked().equals(best.picked()))) {
            notes.accept("Note: --at " + item + " is read as " + best.as() + "; 'tick:' in front makes it ticks, and a"
                    + " decimal point times.");
        }
        return best.picked();
    }

    /** The one that the files were written in comes first. */
    private List<Reading> readings(String item) {
        String[] ends = item.replace(TICK, "").split("\\.\\.", -1);
        if (ends.length > 2 || (ends.length == 1 && ends[0].isEmpty())) {
            throw new IllegalArgumentException("it has " + (ends.length > 2 ? "more than two ends" : "no value"));
        }
        String from = ends[0].strip();
        String to = ends[ends.length - 1].strip();
        boolean whole = (from.isEmpty() || WHOLE.matcher(from).matches())
                && (to.isEmpty() || WHOLE.matcher(to).matches());
        if (example == null || item.startsWith(TICK)) {
            if (!whole) {
                throw new IllegalArgumentException(
                        example == null ? "the recordings have whole ticks and no times" : "a tick is a whole number");
            }
            return List.of(read("ticks", from, to, Long::parseLong, true));
        }
        Time shown = example;
        ToLongFunction<String> time =
                text -> ticksFollowTimes ? grid.tick(nanos(text, shown, zone)) : nanos(text, shown, zone);
        if (!whole) {
            return List.of(read("times", from, to, time, ticksFollowTimes));
        }
        List<Reading> both = new ArrayList<>(List.of(read("ticks", from, to, Long::parseLong, true)));
        try {
            both.add(ticksFollowTimes ? 0 : 1, read("times", from, to, time, ticksFollowTimes));
            return both;
        } catch (IllegalArgumentException noTime) {
            return both;
        }
    }

    /** A time that a user gave, for recordings whose times are written like this one. */
    static long nanos(String text, Time shown, @Nullable ZoneId zone) {
        Time time = Time.parse(text, shown.notation().isNumber() ? shown.notation() : Time.Notation.SECONDS);
        if (time.notation().isNumber() != shown.notation().isNumber()) {
            throw new IllegalArgumentException("the recordings have times such as " + shown);
        }
        IsoTime iso = IsoTime.parse(text);
        if (shown.notation() == Time.Notation.DATE || zone == null || iso == null || iso.offset() != null) {
            return time.nanos();
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC).plusNanos(time.nanos());
        return Time.of(local.atZone(zone).toOffsetDateTime()).nanos();
    }

    /** An end that is left out is that of the recording. */
    private Reading read(String as, String from, String to, ToLongFunction<String> parse, boolean byTick) {
        long first = key(0, byTick);
        long last = key(stretches - 1, byTick);
        long low = from.isEmpty() ? first : parse.applyAsLong(from);
        long high = to.isEmpty() ? last : parse.applyAsLong(to);
        BitSet picked = new BitSet();
        IntStream.range(0, stretches)
                .filter(index -> key(index, byTick) >= low && key(index, byTick) <= high)
                .forEach(picked::set);
        return new Reading(as, picked, low >= key(-delta, byTick) && high <= last);
    }

    private long key(int index, boolean byTick) {
        if (byTick) {
            return series.tick(index + delta);
        }
        Time time = series.time(index + delta);
        return time == null ? Long.MIN_VALUE : time.nanos();
    }

    private String place(int index) {
        Time time = series.time(index + delta);
        String tick = "tick " + series.tick(index + delta);
        return time == null ? tick : time + " (" + tick + ")";
    }
}
