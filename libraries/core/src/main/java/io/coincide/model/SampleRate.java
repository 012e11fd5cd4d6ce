package io.coincide.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * A sample rate as an exact fraction, so that the millionth sample's time is as exact as the first's.
 *
 * @param samples so many samples take exactly {@code nanos}; the two are in lowest terms
 */
public record SampleRate(long samples, long nanos) {
    private static final long SECOND = 1_000_000_000;
    private static final double MAX_SECONDS = 9e9;
    private static final double FLOAT_ERROR = 0x1p-23;
    private static final double DOUBLE_ERROR = 0x1p-50;

    /** @throws IllegalArgumentException with a message for a person, outside 1e-9 to 1e9 samples a second */
    public SampleRate {
        requireRange((double) samples * SECOND / (double) nanos);
        long common = BigInteger.valueOf(samples).gcd(BigInteger.valueOf(nanos)).longValue();
        samples /= common;
        nanos /= common;
    }

    /** The simplest fraction that this double can stand for: 0.016666666666666666 is one sample a minute. */
    public static SampleRate of(double hertz) {
        return simplest(hertz, DOUBLE_ERROR);
    }

    /** The same for the seconds between two samples, kept in a float: 0.01f is 100 Hz, and not 100.000002. */
    public static SampleRate ofFloatSpacing(float seconds) {
        return simplest(1.0 / seconds, FLOAT_ERROR);
    }

    /** The first convergent of the continued fraction that lies within a relative error. */
    private static SampleRate simplest(double hertz, double error) {
        requireRange(hertz);
        long[] samples = {0, 1};
        long[] seconds = {1, 0};
        BigDecimal dividend = new BigDecimal(hertz);
        for (BigDecimal divisor = BigDecimal.ONE; divisor.signum() > 0; ) {
            BigDecimal[] parts = dividend.divideAndRemainder(divisor);
            long term = parts[0].min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
            if ((double) term * (double) seconds[1] + (double) seconds[0] > MAX_SECONDS) {
                break;
            }
            samples = new long[] {samples[1], term * samples[1] + samples[0]};
            seconds = new long[] {seconds[1], term * seconds[1] + seconds[0]};
            if (Math.abs((double) samples[1] / (double) seconds[1] - hertz) <= error * hertz) {
                break;
            }
            dividend = divisor;
            divisor = parts[1];
        }
        return new SampleRate(samples[1], seconds[1] * SECOND);
    }

    private static void requireRange(double hertz) {
        if (!(hertz >= 1e-9 && hertz <= 1e9)) {
            throw new IllegalArgumentException("a sample rate is between 1e-9 and 1e9 a second, not " + hertz);
        }
    }

    public double hertz() {
        return (double) samples * SECOND / (double) nanos;
    }

    /**
     * The nanoseconds from the start of a recording to its sample of this index, to the nearest. Readers cut blocks by
     * this.
     *
     * @throws ArithmeticException beyond 292 years
     */
    public long start(long index) {
        return divide(index, nanos, samples / 2, samples);
    }

    /**
     * The nanoseconds from the start of a block to its sample of this index. A half rounds down here and up in {@link
     * #start}, so a sample that lies exactly on the edge of a bin stays there however the blocks are cut.
     */
    public long offset(long index) {
        return divide(index, nanos, (samples - 1) / 2, samples);
    }

    /** The first index whose {@link #offset} is at least this. */
    public long firstAtOrAfter(long offset) {
        return divide(offset, samples, nanos - 1 - (samples - 1) / 2, nanos);
    }

    /** The whole number of samples nearest to a time. */
    public long samplesIn(long duration) {
        return divide(duration, samples, nanos / 2, nanos);
    }

    /** ⌊(a · b + plus) / by⌋. */
    private static long divide(long a, long b, long plus, long by) {
        if (Math.abs((double) a * (double) b) + Math.abs((double) plus) < 0x1p62) {
            return Math.floorDiv(a * b + plus, by);
        }
        BigInteger sum = BigInteger.valueOf(a).multiply(BigInteger.valueOf(b)).add(BigInteger.valueOf(plus));
        BigInteger divisor = BigInteger.valueOf(by);
        return sum.subtract(sum.mod(divisor)).divide(divisor).longValueExact();
    }

    /** As "100 Hz", to nine digits. */
    @Override
    public String toString() {
        return new BigDecimal(hertz(), new MathContext(9)).stripTrailingZeros().toPlainString() + " Hz";
    }
}
