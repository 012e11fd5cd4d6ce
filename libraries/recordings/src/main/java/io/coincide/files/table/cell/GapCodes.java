package io.coincide.files.table.cell;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** The numbers that instruments write where they have no value, and a watch for them among one stream's values. */
public final class GapCodes {
    /** In rising order. */
    private static final double[] CUSTOMARY =
            Arrays.stream("""
            -1e31 -1e30 -999999 -99999 -32768 -9999.9 -9999 -8888 -7999 -6999 -999.99 -999.9 -999.25 -999
            -99.99 -99.9 -99 999 999.9 999.99 9999 9999.9 9999.99 88888 99999 99999.9 99999.99 999999 9999999
            1e20 1e30 1e31 9.96921e36 9.9e37
            """.split("\\s")).mapToDouble(Double::parseDouble).toArray();

    /** The formats that define their codes, by the headings with which they begin. */
    private static final Map<List<String>, List<String>> DEFINED =
            Map.of(List.of("DATE TIME", "DOY"), List.of("99999", "88888")); // IAGA-2002

    private final BitSet seen = new BitSet();
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /** The codes of the format that has these headings; none for most tables. */
    public static List<String> definedBy(List<String> headings) {
        return DEFINED.getOrDefault(headings.subList(0, Math.min(headings.size(), 2)), List.of());
    }

    public void add(double value) {
        int code = Math.abs(value) >= 99 ? Arrays.binarySearch(CUSTOMARY, value) : -1;
        if (code >= 0) {
            seen.set(code);
        } else if (!Double.isNaN(value)) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
    }

    /** The codes that were seen further from all other values than those lie from each other. */
    public List<String> suspects() {
        return seen.stream()
                .mapToDouble(code -> CUSTOMARY[code])
                .filter(code -> Math.max(least - code, code - most) > most - least)
                .mapToObj(code -> Math.abs(code) < 1e9
                        ? BigDecimal.valueOf(code).stripTrailingZeros().toPlainString()
                        : Double.toString(code))
                .toList();
    }
}
