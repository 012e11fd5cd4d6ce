package io.coincide.stats;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Circular cross-correlation by FFT, of real series that are padded with zeros to a power of two. Thread-safe. */
public final class Fourier {
    static {
        // The library's pool has non-daemon threads, which would keep the program alive.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int size;
    private final DoubleFFT_1D fft;

    public Fourier(int size) {
        this.size = size;
        fft = new DoubleFFT_1D(size);
    }

    /** The smallest power of two that is at least this length, which is 2 or more. */
    public static int sizeFor(int length) {
        return Math.multiplyExact(2, Integer.highestOneBit(length - 1));
    }

    public double[] spectrum(double[] series) {
        double[] spectrum = Arrays.copyOf(series, size);
        fft.realForward(spectrum);
        return spectrum;
    }

    /** Adds the spectrum of the cross-correlation of two series, given by their spectra, to {@code sum}. */
    public void addProduct(double[] x, double[] y, double[] sum) {
        // The first two entries are the purely real terms, and the rest are complex pairs.
        sum[0] += x[0] * y[0];
        sum[1] += x[1] * y[1];
        for (int k = 2; k < size; k += 2) {
            double real = x[k] * y[k] + x[k + 1] * y[k + 1];
            double imaginary = x[k] * y[k + 1] - x[k + 1] * y[k];
            sum[k] += real;
            sum[k + 1] += imaginary;
        }
    }

    /** Turns such a sum into Σ x[i] · y[i + s] at index s, times half the size. A negative s counts from the end. */
    public void invert(double[] sum) {
        fft.realInverse(sum, false);
    }
}
