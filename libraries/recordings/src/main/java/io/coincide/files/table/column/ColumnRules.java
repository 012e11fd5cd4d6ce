package io.coincide.files.table.column;

import static io.coincide.files.table.column.Columns.NONE;

import io.coincide.files.source.Layout;
import io.coincide.files.source.Selection;
import io.coincide.files.source.Selection.Unchosen;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Table;
import io.coincide.format.Fields;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a table's columns from the user's options, the headings and the first rows, or asks the user to. */
public final class ColumnRules {
    private static final String ROW_NUMBER = "0";

    private final Table table;
    private final Fields fields;
    private final Selection selection;
    private final ColumnNames names;
    private final ColumnContent content;
    private final FreeColumns free;
    private final TimeRules timeRules;
    private final List<String> notes;
    private int tick = NONE;
    private int time = NONE;
    private List<Integer> times = List.of();
    private int stream = NONE;
    private boolean guessed;

    public ColumnRules(Table table, Layout layout, ColumnNames names, List<String> notes) {
        this.table = table;
        this.fields = layout.fields();
        this.selection = layout.selection();
        this.names = names;
        this.content = new ColumnContent(table);
        this.free = new FreeColumns(
                names.all().filter(column -> !names.heading(column).isEmpty() || content.hasCells(column)));
        this.timeRules = new TimeRules(table, names, content, free, notes);
        this.notes = notes;
    }

    /**
     * Applies the rules, once.
     *
     * @param partner the value field of the other stream, if the same file holds both
     */
    public Columns choose(@Nullable String partner) {
        stream = fields.stream() == null ? recordField("stream") : take(fields.stream(), "--stream-field");
        int rate = recordField("rate");
        String part = selection.fraction();
        Fraction fraction = part == null ? null : Fraction.choose(part, names, table);
        free.take(fraction == null ? NONE : fraction.column());

        int count = free.size();
        String value = fields.value();
        List<Integer> values = value == null ? List.of() : names.requireValues(value, partner, selection.valueOption());
        values.forEach(free::take);
        if (partner != null && value != null) {
            free.take(names.find(partner));
        }
        times = dateParts();
        if (times.isEmpty()) {
            chooseTime(count, value != null);
        } else {
            times.forEach(free::take);
            time = times.get(0);
            tick = ROW_NUMBER.equals(fields.tick()) ? NONE : take(fields.tick(), "--tick-field");
            count -= times.size() - 1;
        }
        if (fraction != null && time == NONE) {
            throw names.ask("has no times for --fraction-field to add to; choose them with --time-field");
        }
        values = value == null ? unnamedValues(count) : values;
        return new Columns(tick, times, fraction, stream, rate, values, guessed, free.first(content::mayNameStreams));
    }

    /** A field with the meaning that it has on a topic, beside a {@code value}. */
    private int recordField(String name) {
        boolean counts = fields.waveforms() && table.names().contains("value") && !name.equals(fields.value());
        return counts
                ? free.take(free.first(column -> names.heading(column).equals(name) && content.hasCells(column)))
                : NONE;
    }

    /** {@code count} is the number of columns for times and values. */
    private void chooseTime(int count, boolean valuesNamed) {
        boolean byRow = ROW_NUMBER.equals(fields.tick());
        time = take(fields.time(), "--time-field");
        tick = byRow ? NONE : take(fields.tick(), "--tick-field");
        if (time == NONE && tick == NONE && !byRow && free.size() > 0) {
            tick = free.take(free.first(column -> Headings.isTick(names.heading(column)) && content.hasCells(column)));
            time = tick == NONE ? free.take(findTime(count, valuesNamed)) : NONE;
        }
        if (tick != NONE && time == NONE && (count > 2 || valuesNamed)) {
            time = free.take(free.first(
                    column -> Headings.key(names.heading(column)).equals("time") && content.holdsTimes(column)));
            // Filters and durations go by the time, and a tick would be taken for the number of a bin.
            tick = time != NONE && fields.waveforms() && fields.tick() == null ? NONE : tick;
        }
        Stream<Integer> dateAndClock = time != NONE && content.holdsClocks(time)
                ? Stream.of(free.take(free.first(content::holdsDatesAlone)), time)
                : Stream.of(time, time == NONE ? NONE : free.take(timeRules.clockFor(time)));
        times = dateAndClock.filter(column -> column != NONE).toList();
        time = times.isEmpty() ? NONE : times.get(0);
    }

    /** Those that the user lists, or else those that are found where no one column gives the time or the tick. */
    private List<Integer> dateParts() {
        String field = fields.time();
        if (field != null) {
            List<String> listed = List.of(field.split(",", -1));
            return listed.size() < DateParts.FEWEST || listed.size() > DateParts.MOST || names.find(field) != NONE
                    ? List.of()
                    : listed.stream()
                            .map(one -> names.require(one, "--time-field"))
                            .toList();
        }
        List<Integer> parts = fields.tick() == null ? new DateParts(table, free).find() : List.of();
        IntPredicate rival = column ->
                !parts.contains(column) && (Headings.isTick(names.heading(column)) || content.isEvidentTime(column));
        if (parts.isEmpty() || free.first(rival) != NONE) {
            return List.of();
        }
        if (names.heading(parts.get(0)).isEmpty()) {
            notes.add(parts.size() + " columns from " + names.label(parts.get(0)) + " on are read as one time, year"
                    + " first; if that is wrong, list the right ones in --time-field");
        }
        return parts;
    }

    private int findTime(int count, boolean valuesNamed) {
        if (count == 1) {
            return timeRules.ofOne(selection.needsTimes() || stream != NONE);
        }
        if (!valuesNamed && takesAll() && !timeRules.anyLikely() && valueHeading() == NONE) {
            notes.add("no column is evidently the time, so the rows are numbered; if one is, give --time-field");
            return NONE;
        }
        return count == 2 && !valuesNamed
                ? timeRules.ofTwo()
                : timeRules.ofMany(valuesNamed, valuesNamed || takesAll() || selection.unchosen() != Unchosen.ASK);
    }

    /** In a long table, the channels are names in its rows, and not columns. */
    private boolean takesAll() {
        return stream == NONE
                && (selection.unchosen() == Unchosen.TAKE_ALL
                        || !selection.channels().isEmpty());
    }

    private List<Integer> unnamedValues(int count) {
        if (free.size() <= 1) {
            return List.of(free.size() == 0 ? NONE : free.get(0));
        }
        if (count <= 2 && (!takesAll() || valueHeading() != NONE)) {
            return List.of(free.get(0));
        }
        if (valueHeading() != NONE && (stream != NONE || selection.channels().isEmpty())) {
            return List.of(valueHeading());
        }
        List<Integer> possible = free.all(content::mayHoldValues);
        if (takesAll() && !possible.isEmpty()) {
            guessed = true;
            return possible;
        }
        if (stream != NONE && possible.size() == 1) {
            return possible;
        }
        boolean hits = stream != NONE && time != NONE && (possible.isEmpty() || Cells.stepAtRandom(table.cells(time)));
        if (hits || (selection.unchosen() == Unchosen.COUNT_ROWS && (time != NONE || tick != NONE))) {
            notes.add("each row is read as an event; to read values, give " + selection.valueOption());
            return List.of(NONE);
        }
        throw names.ask("has " + count + " columns; choose the values with " + selection.valueOption()
                + (selection.valueOption().equals("--value-field") && stream == NONE
                        ? " (or --x-field and --y-field, or --channels)"
                        : ""));
    }

    private int valueHeading() {
        return free.first(column -> Headings.isValue(names.heading(column)));
    }

    private int take(@Nullable String field, String option) {
        return field == null ? NONE : free.take(names.require(field, option));
    }
}
