package io.coincide.files.table.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a cell's text looks like, before its column's conventions are known. */
public final class Cells {
    public static final int MAX_LENGTH = 1 << 20;

    private static final Set<String> MISSING = Set.of("""
            na n/a n.a. <na> nan +nan -nan nat null none nil missing \\n - -- --- \u2013 \u2014 ? . ..
            inf +inf -inf infinity +infinity -infinity \u221e -\u221e
            """.split("\\s"));
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NA|NV|N/D|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL|WERT|ZAHL|VALEUR)!)(?![\\p{L}\\d])");

    private Cells() {}

    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
    }

    public static boolean isMissing(String cell) {
        if (cell.isEmpty() || isDigit(cell.charAt(0))) {
            return cell.isEmpty();
        }
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || SPREADSHEET_ERROR.matcher(cell).matches();
    }

    /** Whether a line that starts so is a comment. So are Excel's "sep=;" and a Markdown fence. */
    public static boolean isComment(String start) {
        if (start.startsWith("#")) {
            return !SPREADSHEET_ERROR.matcher(start).lookingAt();
        }
        return start.startsWith("%") || start.startsWith("//") || start.startsWith("```") || start.startsWith("sep=");
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isNumber(String cell) {
        return NumberSyntax.anyReading(cell) != null;
    }

    public static boolean isBoolean(String cell) {
        return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
    }

    /** Whether cells are numbers whose steps nearly all differ, as those between the times of hits do. */
    public static boolean stepAtRandom(List<String> cells) {
        long steps = steps(cells).map(BigDecimal::stripTrailingZeros).distinct().count();
        return steps > 1 && steps * 10 >= (cells.size() - 1) * 9L;
    }

    /** Whether cells are numbers that only rise or only fall; repeats are allowed unless {@code strictly}. */
    public static boolean inOrder(List<String> cells, boolean strictly) {
        Set<Integer> signs = steps(cells).map(BigDecimal::signum).collect(Collectors.toSet());
        boolean oneWay = signs.contains(1) != signs.contains(-1) && !(strictly && signs.contains(0));
        return (oneWay || cells.size() == 1) && cells.stream().allMatch(Cells::isNumber);
    }

    /** From each cell that is a number to the next. */
    private static Stream<BigDecimal> steps(List<String> cells) {
        List<BigDecimal> numbers = cells.stream()
                .map(NumberSyntax::anyReading)
                .filter(Objects::nonNull)
                .map(BigDecimal::new)
                .toList();
        return IntStream.range(1, numbers.size())
                .mapToObj(i -> numbers.get(i).subtract(numbers.get(i - 1), MathContext.DECIMAL128));
    }
}
