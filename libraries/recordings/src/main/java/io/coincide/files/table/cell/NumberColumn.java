package io.coincide.files.table.cell;

import io.coincide.files.table.cell.NumberSyntax.Mark;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one column, and the decimal mark that they share. Each is first rewritten in its plain form,
 * and only then converted, so that a time or a tick never passes through a double.
 */
public final class NumberColumn {
    /** So many different numbers of one shape are a habit of the column, and no accident. */
    private static final int MANY = 8;

    private final Convention<Mark> mark = new Convention<>(Mark.class);
    private final Set<String> wholes = new HashSet<>();
    private final Set<String> marked = new HashSet<>();
    private boolean sawLongWhole;
    private boolean sawPoint;
    private boolean sawComma;

    public NumberColumn(@Nullable Character given) {
        if (given != null) {
            if (given != '.' && given != ',') {
                throw new UsageException("--decimal-mark is '.' or ',', not " + Text.quote(given.toString()) + ".");
            }
            mark.settle(given == '.' ? Mark.POINT : Mark.COMMA, "--decimal-mark '" + given + "'");
        }
    }

    public Convention<Mark> mark() {
        return mark;
    }

    public long tick(String cell, long line) {
        String plain = plain(cell, line);
        try {
            if (plain != null) {
                return new BigDecimal(plain).longValueExact();
            }
        } catch (ArithmeticException e) {
            throw notATick(cell, line);
        }
        throw notATick(cell, line);
    }

    private BadRow notATick(String cell, long line) {
        String problem = mark.inDoubt() && cell.matches(".*[.,].*")
                ? "is whole only if its mark divides thousands; if so, give --decimal-mark '"
                        + (cell.contains(".") ? ',' : '.') + "', and"
                : "is not a whole number of at most 64 bits; correct or remove the row, or,";
        return new BadRow(
                line,
                "the tick " + Text.quote(cell) + " " + problem
                        + " if the column holds times, name it with --time-field");
    }

    /** The cell in plain form, or null if it is no number. */
    @Nullable
    public String plain(String cell, long line) {
        int points = NumberSyntax.pointsIfSimple(cell);
        if (points == 0 && mark.settled() == null) {
            sawLongWhole |= cell.length() > (cell.startsWith("-") ? 4 : 3);
            remember(cell, wholes);
        }
        if (points == 0 || (points == 1 && mark.isOnly(Mark.POINT))) {
            return cell;
        }
        String tidy = NumberSyntax.tidy(cell);
        String plain = mark.read(cell, line, reading -> NumberSyntax.rewrite(tidy, reading));
        if (plain != null) {
            sawPoint |= tidy.indexOf('.') >= 0;
            sawComma |= tidy.indexOf(',') >= 0;
            remember(cell, tidy.indexOf('.') >= 0 || tidy.indexOf(',') >= 0 ? marked : wholes);
        }
        return plain;
    }

    private static void remember(String cell, Set<String> seen) {
        if (seen.size() < MANY) {
            seen.add(cell);
        }
    }

    /**
     * Decides a column in which every mark has three digits after it, as in 1.234. It is taken for the decimal mark
     * where that is the file's custom. So is a point, unless a cell without one suggests whole numbers in thousands.
     * Many such cells decide for thousands: whatever writes 987 for 987.000 also writes 1.25 for 1.250.
     */
    public void decide(DecimalDefault decimalDefault, List<String> notes) {
        if (!mark.inDoubt()) {
            return;
        }
        boolean customary = sawPoint
                ? decimalDefault == DecimalDefault.POINT || decimalDefault == DecimalDefault.POINT_BY_RULE
                : decimalDefault == DecimalDefault.COMMA;
        boolean fixedDecimals = sawPoint && wholes.isEmpty();
        boolean thousands = wholes.size() == MANY && marked.size() == MANY && !sawLongWhole && !(sawPoint && customary);
        boolean doubted = sawComma && !wholes.isEmpty() && marked.size() == MANY;
        if ((sawPoint && sawComma) || !((customary && !doubted) || fixedDecimals || thousands)) {
            throw mark.unsettled("may have a decimal mark or a thousands separator, and no other row tells which;"
                    + " give --decimal-mark '.' or --decimal-mark ','");
        }
        Mark taken = sawPoint ? Mark.POINT : Mark.COMMA;
        if (thousands) {
            mark.settle(sawPoint ? Mark.COMMA : Mark.POINT, Text.quote(mark.doubt()));
            notes.add("numbers such as " + Text.quote(mark.doubt())
                    + " are read as thousands, since the smaller ones are whole;"
                    + " if that is wrong, give --decimal-mark '" + taken.decimal + "'");
            return;
        }
        mark.settle(taken, Text.quote(mark.doubt()));
        if (decimalDefault == DecimalDefault.COMMA) {
            notes.add("numbers such as " + Text.quote(mark.doubt()) + " are read " + taken
                    + "; if it divides thousands, give --decimal-mark '" + taken.thousands + "'");
        }
    }
}
