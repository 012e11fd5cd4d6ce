package io.coincide.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Constants and numbers as options and messages spell them. */
public final class Words {
    private Words() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String of(List<? extends Enum<?>> constants) {
        return constants.stream().map(Words::of).collect(Collectors.joining(","));
    }

    /** A count with thousands separators, whatever the locale. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count and its noun, which is made plural by an s. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** A finite number with all its digits, the same in every release of Java: 4095, 0.1, 1.5e-7. */
    public static String exact(double value) {
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
            if (rounded.doubleValue() == value) {
                return spell(rounded, 1e15);
            }
        }
    }

    /** Up to five items, and the number of the rest: A, B and C. */
    public static String list(List<String> items) {
        int last = Math.min(items.size() - 1, 5);
        String rest = last == items.size() - 1 ? items.get(last) : count(items.size() - last) + " more";
        return last == 0 ? rest : String.join(", ", items.subList(0, last)) + " and " + rest;
    }

    /** A finite number to three significant digits: 0.05, 12.3, 1.5e-7. */
    public static String rounded(double value) {
        return spell(BigDecimal.valueOf(value).round(new MathContext(3)), 1e6);
    }

    private static String spell(BigDecimal number, double plainBelow) {
        BigDecimal rounded = number.stripTrailingZeros();
        double size = Math.abs(rounded.doubleValue());
        if (size == 0 || (size >= 1e-3 && size < plainBelow)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
