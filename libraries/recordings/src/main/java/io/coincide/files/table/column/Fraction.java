package io.coincide.files.table.column;

import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Table;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.Words;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column with the fraction of a second that belongs to a row's time. */
public record Fraction(int column, Time.Notation unit) {
    private static final String OPTION = "--fraction-field";
    private static final long SECOND = 1_000_000_000L;
    private static final Pattern WITH_UNIT = Pattern.compile("(.+):([muµnp]?s)");

    /** The unit is the one after a colon, or in the heading; else nine digits can only be nanoseconds. */
    static Fraction choose(String field, ColumnNames names, Table table) {
        Matcher given = WITH_UNIT.matcher(field);
        if (given.matches()) {
            return new Fraction(
                    names.require(given.group(1), OPTION),
                    Objects.requireNonNullElse(Headings.smallUnit(given.group(2)), Time.Notation.SECONDS));
        }
        int column = names.require(field, OPTION);
        Time.Notation unit = Headings.smallUnit(names.heading(column));
        if (unit == null && table.cells(column).stream().noneMatch(cell -> cell.matches("\\d{9}"))) {
            throw names.ask("does not say in what unit " + names.label(column) + " counts; give it as in " + OPTION
                    + " " + Text.printable(field) + ":us (s, ms, us, ns or ps)");
        }
        return new Fraction(column, Objects.requireNonNullElse(unit, Time.Notation.NANOSECONDS));
    }

    public Time addTo(Time whole, Row row) {
        String cell = row.cell(column);
        try {
            Time part = Time.parse(cell.replace(',', '.'), unit);
            if (!cell.isEmpty() && part.nanos() >= 0 && part.nanos() <= SECOND && part.notation() == unit) {
                return whole.withNanos(Math.addExact(whole.nanos(), part.nanos()));
            }
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw notAFraction(row);
        }
        throw notAFraction(row);
    }

    private BadRow notAFraction(Row row) {
        return new BadRow(
                row.line(),
                Text.quote(row.cell(column)) + " is no fraction of a second in " + Words.of(unit)
                        + "; correct it, or check the column and unit of " + OPTION);
    }
}
