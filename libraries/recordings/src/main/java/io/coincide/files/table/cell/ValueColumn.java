package io.coincide.files.table.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of one column: numbers, truth values, or the marks of a missing one. All have one unit, or none has. */
public final class ValueColumn {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.{0,40}\\d)\\h?([%‰°℃℉\\p{L}][%°²³·/\\p{L}]{0,11}(?:(?<=m)[23])?)");

    private final NumberColumn numbers;
    private final Set<String> missingWords;
    private final double[] missingNumbers;
    private final String option;
    private @Nullable String unit;
    private String unitCell = "";
    private long unitLine;

    /**
     * Starts a column.
     *
     * @param missing further numbers or words that stand for a missing value
     * @param option what chooses another column
     */
    public ValueColumn(NumberColumn numbers, List<String> missing, String option) {
        this.numbers = numbers;
        this.missingWords = missing.stream().map(Cells::trim).collect(Collectors.toSet());
        this.missingNumbers = missingWords.stream()
                .map(NumberSyntax::anyReading)
                .filter(Objects::nonNull)
                .mapToDouble(Double::parseDouble)
                .toArray();
        this.option = option;
    }

    /** Whether a cell could be a value that is not missing. */
    public static boolean mayHold(String cell) {
        Matcher parts = WITH_UNIT.matcher(cell);
        return Cells.isNumber(cell) || Cells.isBoolean(cell) || (parts.matches() && Cells.isNumber(parts.group(1)));
    }

    public NumberColumn numbers() {
        return numbers;
    }

    /** The unit that every cell had, or nothing. */
    public String unit() {
        return unit == null ? "" : unit;
    }

    /** NaN if the value is missing. */
    public double value(String cell, long line) {
        if (!missingWords.isEmpty() && missingWords.contains(cell)) {
            return Double.NaN;
        }
        String plain = numbers.plain(cell, line);
        if (plain != null) {
            return number(plain, "", cell, line);
        }
        if (Cells.isMissing(cell)) {
            return Double.NaN;
        }
        if (Cells.isBoolean(cell)) {
            return cell.equalsIgnoreCase("true") ? 1 : 0;
        }
        Matcher parts = WITH_UNIT.matcher(cell);
        plain = parts.matches() ? numbers.plain(parts.group(1), line) : null;
        if (plain != null) {
            return number(plain, parts.group(2), cell, line);
        }
        String remedy = cell.indexOf('\ufffd') >= 0
                ? "name the file's encoding with --encoding"
                : "correct it, give it to --missing-values if it marks a gap, or choose another column with " + option;
        throw new BadRow(line, "the value " + Text.quote(cell) + " is not a number; " + remedy);
    }

    private double number(String plain, String itsUnit, String cell, long line) {
        double value = NumberInput.parseDouble(plain, true);
        for (double code : missingNumbers) {
            if (value == code) {
                return Double.NaN;
            }
        }
        if (unit == null) {
            unit = itsUnit;
            unitCell = cell;
            unitLine = line;
        } else if (!unit.equals(itsUnit)) {
            throw new BadRow(
                    line,
                    "the value " + Text.quote(cell) + " is not a number in the same unit as " + Text.quote(unitCell)
                            + " on line " + unitLine + "; write the whole column in one unit, or choose another with "
                            + option);
        }
        return Sample.usable(value) ? value : Double.NaN;
    }
}
