package io.coincide.files.table.cell;

import org.jspecify.annotations.Nullable;

/** How people write a number, and how each way becomes its <em>plain</em> form, such as {@code -1234.5e3}. */
public final class NumberSyntax {
    /** Room for the exact decimal expansion of any double. */
    private static final int MAX_LENGTH = 1100;

    private static final int MAX_EXPONENT_DIGITS = 4;

    /** The decimal mark. The other of the two may divide thousands. */
    public enum Mark {
        POINT('.', ','),
        COMMA(',', '.');

        final char decimal;
        final char thousands;

        Mark(char decimal, char thousands) {
            this.decimal = decimal;
            this.thousands = thousands;
        }

        @Override
        public String toString() {
            return this == POINT ? "with a decimal point" : "with a decimal comma";
        }
    }

    private NumberSyntax() {}

    /** The plain form under a decimal point, or else under a decimal comma; null if it is no number. */
    public static @Nullable String anyReading(String cell) {
        String tidy = tidy(cell);
        String plain = rewrite(tidy, Mark.POINT);
        return plain == null ? rewrite(tidy, Mark.COMMA) : plain;
    }

    /** The number of points in a cell that has a digit and otherwise only those and a leading minus; else -1. */
    static int pointsIfSimple(String cell) {
        int start = cell.startsWith("-") ? 1 : 0;
        int points = 0;
        for (int i = start; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '.') {
                points++;
            } else if (!Cells.isDigit(c)) {
                return -1;
            }
        }
        return cell.length() > start + points && cell.length() <= MAX_LENGTH ? points : -1;
    }

    /** Undoes typography and bookkeeping: other scripts' digits, dashes, a currency sign, (1) and 1- for -1. */
    static String tidy(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return "";
        }
        if (cell.isEmpty() || (isAscii(cell) && Cells.isDigit(cell.charAt(cell.length() - 1)))) {
            return cell;
        }
        StringBuilder out = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (Character.isDigit(c)) {
                out.append((char) ('0' + Character.digit(c, 10)));
            } else {
                out.append(
                        switch (c) {
                            case '\u2212', '\u2013', '\uff0d' -> '-';
                            case '\uff0e' -> '.';
                            case '\u2019' -> '\'';
                            default -> Character.isSpaceChar(c) ? ' ' : c;
                        });
            }
        }
        String text = out.toString();
        if (text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1);
        } else if (text.endsWith("-")) {
            text = "-" + text.substring(0, text.length() - 1);
        }
        return text.startsWith("-") ? "-" + withoutCurrency(text.substring(1)) : withoutCurrency(text);
    }

    private static boolean isAscii(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > '~' || cell.charAt(i) == '$') {
                return false;
            }
        }
        return true;
    }

    private static String withoutCurrency(String text) {
        int last = text.length() - 1;
        if (last > 0 && Character.getType(text.charAt(0)) == Character.CURRENCY_SYMBOL) {
            return text.substring(1).strip();
        }
        if (last > 0 && Character.getType(text.charAt(last)) == Character.CURRENCY_SYMBOL) {
            return text.substring(0, last).strip();
        }
        return text;
    }

    static @Nullable String rewrite(String text, Mark mark) {
        int start = "+-".indexOf(at(text, 0)) >= 0 ? 1 : 0;
        int lead = skipDigits(text, start);
        int whole = skipGroups(text, start, lead, mark);
        boolean fraction = at(text, whole) == mark.decimal;
        int digits = fraction ? skipDigits(text, whole + 1) : whole;
        int end = whole == lead ? skipExponent(text, digits) : digits;
        if (end < text.length() || digits - start == (fraction ? 1 : 0)) {
            return null;
        }
        String plain = whole == lead ? text : text.replace(text.substring(lead, lead + 1), "");
        // Fortran writes the exponent of a double with a D.
        return plain.replace(',', '.').replace('D', 'e').replace('d', 'e');
    }

    /** Where the whole part ends. Its groups have three digits; in India, all but the last have two. */
    private static int skipGroups(String text, int start, int lead, Mark mark) {
        char separator = at(text, lead);
        boolean divides = separator == mark.thousands || separator == ' ' || separator == '\'';
        if (!divides || lead == start || lead - start > 3 || text.charAt(start) == '0') {
            return lead;
        }
        int end = lead;
        for (int position = lead; at(text, position) == separator; ) {
            int next = skipDigits(text, position + 1);
            int length = next - position - 1;
            if (length == 3) {
                end = next;
            } else if (length != 2 || separator != ',' || end != lead) {
                break;
            }
            position = next;
        }
        return end;
    }

    private static int skipExponent(String text, int position) {
        if ("eEdD".indexOf(at(text, position)) < 0) {
            return position;
        }
        int start = position + ("+-".indexOf(at(text, position + 1)) >= 0 ? 2 : 1);
        int end = skipDigits(text, start);
        return end > start && end - start <= MAX_EXPONENT_DIGITS ? end : position;
    }

    private static int skipDigits(String text, int start) {
        int position = start;
        while (Cells.isDigit(at(text, position))) {
            position++;
        }
        return position;
    }

    private static char at(String text, int position) {
        return position < text.length() ? text.charAt(position) : '\0';
    }
}
