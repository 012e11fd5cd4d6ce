package io.coincide.stats;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Circular cross-correlation, Σ x[i] · y[i + s] for every shift s, of series of any one length T. They are padded to a
 * power of two of at least 2T, which is fast for every T and keeps each sum within {@link #ERROR} · ‖x‖ · ‖y‖.
 */
final class CircularFft {
    /** Some ten roundings for each of at most 30 stages, which real errors stay far below. */
    static final double ERROR = 0x1p-44;

    static {
        // The library's pool has non-daemon threads, which would keep the program alive.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int length;
    private final int padded;
    private final DoubleFFT_1D fft;

    CircularFft(int length) {
        this.length = length;
        this.padded = Math.multiplyExact(2, Integer.highestOneBit(2 * length - 1));
        this.fft = new DoubleFFT_1D(padded);
    }

    double[] spectrum(double[] series) {
        double[] spectrum = Arrays.copyOf(series, padded);
        fft.realForward(spectrum);
        return spectrum;
    }

    double[] emptySpectrum() {
        return new double[padded];
    }

    /** Adds the spectrum of the cross-correlation of two series, given by their spectra, to {@code sum}. */
    void addProduct(double[] x, double[] y, double[] sum) {
        // The first two entries are the purely real terms, and the rest are complex pairs.
        sum[0] += x[0] * y[0];
        sum[1] += x[1] * y[1];
        for (int k = 2; k < padded; k += 2) {
            sum[k] += x[k] * y[k] + x[k + 1] * y[k + 1];
            sum[k + 1] += x[k] * y[k + 1] - x[k + 1] * y[k];
        }
    }

    /** The sum at each shift. It uses up the spectrum. */
    double[] shifts(double[] spectrum) {
        fft.realInverse(spectrum, true);
        double[] sums = new double[length];
        Arrays.setAll(sums, shift -> spectrum[shift] + spectrum[padded - length + shift]);
        return sums;
    }
}
