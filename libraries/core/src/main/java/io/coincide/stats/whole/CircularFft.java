package io.coincide.stats.whole;

import io.coincide.stats.Fourier;
import java.util.Arrays;

/**
 * Circular cross-correlation, Σ x[i] · y[i + s] for every shift s, of series of any one length T. They are padded to a
 * power of two of at least 2T, which is fast for every T and keeps each sum within {@link #ERROR} · ‖x‖ · ‖y‖.
 */
final class CircularFft {
    /** Some ten roundings for each of at most 30 stages, which real errors stay far below. */
    static final double ERROR = 0x1p-44;

    private final int length;
    private final int padded;
    private final Fourier fourier;

    CircularFft(int length) {
        this.length = length;
        this.padded = Fourier.sizeFor(2 * length);
        this.fourier = new Fourier(padded);
    }

    double[] spectrum(double[] series) {
        return fourier.spectrum(series);
    }

    double[] emptySpectrum() {
        return new double[padded];
    }

    /** Adds the spectrum of the cross-correlation of two series, given by their spectra, to {@code sum}. */
    void addProduct(double[] x, double[] y, double[] sum) {
        fourier.addProduct(x, y, sum);
    }

    /** The sum at each shift. It uses up the spectrum. */
    double[] shifts(double[] spectrum) {
        fourier.invert(spectrum);
        double[] sums = new double[length];
        Arrays.setAll(sums, shift -> (spectrum[shift] + spectrum[padded - length + shift]) * 2 / padded);
        return sums;
    }
}
