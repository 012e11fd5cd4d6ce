package io.coincide.stats.whole;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Decides exactly, for every circular shift s, whether c(s) + slack ≥ c(0), where c(s) = Σ x[i] · y[i + s] for two
 * series of whole numbers that are not constant.
 *
 * <p>One FFT of the standardised series settles all but the near-ties. A few of those are summed directly. Where there
 * are many, as in periodic or sparse data, the numbers are cut into digits so small that FFTs of them round to the
 * exact sums, which settles all shifts at once.
 */
final class ShiftedProducts {
    /** Correlations closer than this are near-ties. It leaves room for the roundings of standardising. */
    private static final double NEAR = 64 * CircularFft.ERROR;
    /** About as many direct sums as cost the same as the FFTs of the digits. */
    private static final int FEW = 8;

    private final ExactSeries x;
    private final ExactSeries y;
    private final int length;
    private final CircularFft fft;
    private final double[] xs;
    private final double[] ys;
    private final double norm;

    ShiftedProducts(ExactSeries x, ExactSeries y) {
        this.x = x;
        this.y = y;
        this.length = x.length();
        this.fft = new CircularFft(length);
        // The second pass removes what rounding leaves of a huge mean.
        this.xs = centred(centred(x.fractions()));
        this.ys = centred(centred(y.fractions()));
        this.norm = Math.sqrt(dot(xs, xs) * dot(ys, ys));
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    /** A stream's sum is compensated, so its error does not grow with the length. */
    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** The sample correlation at shift 0. */
    double correlation() {
        return Math.max(-1, Math.min(1, dot(xs, ys) / norm));
    }

    /** The largest whole difference of two c(s) that is at most {@code epsilon} as a difference of correlations. */
    BigInteger slackOfCorrelation(double epsilon) {
        if (epsilon == 0) {
            return BigInteger.ZERO;
        }
        BigDecimal square = BigDecimal.valueOf(epsilon)
                .pow(2)
                .multiply(new BigDecimal(x.spread().multiply(y.spread())));
        return square.toBigInteger().sqrt().divide(BigInteger.valueOf(length));
    }

    /** A difference of two c(s) as a difference of correlations, rounded. */
    double correlationOfSlack(BigInteger slack) {
        return Math.scalb(slack.doubleValue(), -x.bits() - y.bits()) / norm;
    }

    /**
     * The shifts that reach c(0).
     *
     * @param epsilon the slack as a difference of correlations
     * @param slack the exact slack, not negative, which only near-ties need
     */
    BitSet reaching(double epsilon, Supplier<BigInteger> slack) {
        double[] spectrum = fft.emptySpectrum();
        fft.addProduct(fft.spectrum(xs), fft.spectrum(ys), spectrum);
        double[] sums = fft.shifts(spectrum);
        BitSet reached = new BitSet(length);
        BitSet near = new BitSet(length);
        reached.set(0);
        for (int shift = 1; shift < length; shift++) {
            double lead = (sums[shift] - sums[0]) / norm + epsilon;
            reached.set(shift, lead > NEAR);
            near.set(shift, Math.abs(lead) <= NEAR);
        }
        if (near.isEmpty()) {
            return reached;
        }
        BigInteger threshold = x.dot(y, 0).subtract(slack.get());
        if (near.cardinality() > FEW) {
            return reachingByDigits(threshold);
        }
        near.stream().forEach(shift -> reached.set(shift, x.dot(y, shift).compareTo(threshold) >= 0));
        return reached;
    }

    /** Long subtraction of the threshold from every c(s), lowest place first: the last carry has the sign. */
    private BitSet reachingByDigits(BigInteger threshold) {
        int width = digitWidth();
        Map<Integer, double[]> xSpectra = spectra(x, width);
        Map<Integer, double[]> ySpectra = spectra(y, width);
        int places = Math.max(places(x, width) + places(y, width), threshold.bitLength() / width + 1);
        long[] carries = new long[length];
        for (int place = 0; place < places; place++) {
            double[] sums = sumsAt(place, xSpectra, ySpectra);
            long digit = threshold.shiftRight(place * width).longValue() & ((1L << width) - 1);
            for (int shift = 0; shift < length; shift++) {
                carries[shift] = (carries[shift] + Math.round(sums[shift]) - digit) >> width;
            }
        }
        // Above its highest place, a threshold in two's complement is 0 or −1.
        long rest = threshold.signum() < 0 ? -1 : 0;
        BitSet reached = new BitSet(length);
        for (int shift = 0; shift < length; shift++) {
            reached.set(shift, carries[shift] >= rest);
        }
        return reached;
    }

    private double[] sumsAt(int place, Map<Integer, double[]> xSpectra, Map<Integer, double[]> ySpectra) {
        if (xSpectra.keySet().stream().noneMatch(xPlace -> ySpectra.containsKey(place - xPlace))) {
            return new double[length];
        }
        double[] sum = fft.emptySpectrum();
        xSpectra.forEach((xPlace, xSpectrum) -> {
            double[] ySpectrum = ySpectra.get(place - xPlace);
            if (ySpectrum != null) {
                fft.addProduct(xSpectrum, ySpectrum, sum);
            }
        });
        return fft.shifts(sum);
    }

    /** The widest digit for which the error of a place's sums stays below one half. */
    private int digitWidth() {
        int width = 22;
        while (Math.scalb(CircularFft.ERROR, 2 * width) * length * Math.min(places(x, width), places(y, width))
                >= 0.5) {
            width--;
        }
        return width;
    }

    private static int places(ExactSeries series, int width) {
        return (series.bits() + width - 1) / width;
    }

    /** By place, without the places where all digits are 0, as between values near 1e70 and near 1e-300. */
    private Map<Integer, double[]> spectra(ExactSeries series, int width) {
        Map<Integer, double[]> spectra = new HashMap<>();
        for (int place = 0; place < places(series, width); place++) {
            double[] digits = series.digits(place, width);
            if (Arrays.stream(digits).anyMatch(digit -> digit != 0)) {
                spectra.put(place, fft.spectrum(digits));
            }
        }
        return spectra;
    }
}
