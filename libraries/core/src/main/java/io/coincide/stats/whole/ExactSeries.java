package io.coincide.stats.whole;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A series as whole numbers: its values times one positive factor, without rounding. Where all values are decimals
 * that fit one grid of 15 digits, these are the decimals that a person wrote, and otherwise the doubles themselves.
 * The factor is 1 for a series of whole numbers.
 */
final class ExactSeries {
    private static final int FRACTION_BITS = 52;
    /** Distinct decimals of up to 15 digits are distinct doubles. */
    private static final double DECIMAL_LIMIT = 1e15;
    /** The largest power of ten that a double holds exactly. */
    private static final double LARGEST_SCALE = 1e22;

    private final double[] values;
    /** Whole number i is values[i] · 2^−unit. */
    private final int unit;

    private final int topExponent;

    private ExactSeries(double[] values) {
        int lowest = 0;
        int highest = Double.MIN_EXPONENT - 1;
        for (double value : values) {
            if (value != 0) {
                lowest = Math.min(lowest, exponent(value) + Long.numberOfTrailingZeros(mantissa(value)));
                highest = Math.max(highest, Math.getExponent(value));
            }
        }
        this.values = values;
        this.unit = lowest;
        this.topExponent = highest;
    }

    static ExactSeries of(double[] values) {
        for (double power = 1; power <= LARGEST_SCALE; power *= 10) {
            double scale = power;
            if (Arrays.stream(values).allMatch(value -> isDecimal(value, scale))) {
                return new ExactSeries(
                        Arrays.stream(values).map(v -> Math.rint(v * scale)).toArray());
            }
        }
        return new ExactSeries(values);
    }

    private static boolean isDecimal(double value, double scale) {
        double whole = Math.rint(value * scale);
        return Math.abs(whole) < DECIMAL_LIMIT && whole / scale == value;
    }

    /** With {@link #mantissa}: |value| = mantissa · 2^exponent. */
    private static int exponent(double value) {
        return Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
    }

    private static long mantissa(double value) {
        return (long) Math.scalb(Math.abs(value), -exponent(value));
    }

    int length() {
        return values.length;
    }

    /** Every whole number is below 2^bits in size. */
    int bits() {
        return Math.max(1, topExponent + 1 - unit);
    }

    /** The whole numbers over 2^bits, which keeps their products far from overflow. */
    double[] fractions() {
        return Arrays.stream(values).map(v -> Math.scalb(v, -unit - bits())).toArray();
    }

    /** Digit {@code place} of every whole number in base 2^width, with the number's sign. */
    double[] digits(int place, int width) {
        double[] digits = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int drop = place * width + unit - exponent(values[i]);
            if (drop > -width && drop <= FRACTION_BITS) {
                long bits = drop >= 0 ? mantissa(values[i]) >> drop : mantissa(values[i]) << -drop;
                digits[i] = Math.copySign((double) (bits & ((1L << width) - 1)), values[i]);
            }
        }
        return digits;
    }

    /** Σ this[i] · other[i + shift], around the circle. */
    BigInteger dot(ExactSeries other, int shift) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < values.length; i++) {
            int j = (i + shift) % values.length;
            if (values[i] != 0 && other.values[j] != 0) {
                sum = sum.add(whole(i).multiply(other.whole(j)));
            }
        }
        return sum;
    }

    /** T² times the variance. */
    BigInteger spread() {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < values.length; i++) {
            sum = sum.add(whole(i));
        }
        return dot(this, 0).multiply(BigInteger.valueOf(values.length)).subtract(sum.pow(2));
    }

    private BigInteger whole(int i) {
        long mantissa = mantissa(values[i]);
        return BigInteger.valueOf(values[i] < 0 ? -mantissa : mantissa).shiftLeft(exponent(values[i]) - unit);
    }
}
