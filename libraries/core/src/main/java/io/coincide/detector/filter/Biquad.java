package io.coincide.detector.filter;

import java.util.ArrayList;
import java.util.List;

/** A second-order section, (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²), and the designs that are made of them. */
record Biquad(double b0, double b1, double b2, double a1, double a2) {
    static final Biquad IDENTITY = new Biquad(1, 0, 0, 0, 0);

    /** A pole nearer than this to the unit circle is lost in the rounding of the coefficients. */
    private static final double MARGIN = 1e-13;

    /** Whether the numerator is b0 (1 − z⁻²), as in every section of a band-pass. */
    boolean passesBand() {
        return b1 == 0 && b2 == -b0;
    }

    boolean isStable() {
        return Math.abs(a2) < 1 - MARGIN && Math.abs(a1) < 1 + a2 - MARGIN;
    }

    /** A Butterworth low-pass or high-pass. Frequencies here are fractions of the sample rate. */
    static List<Biquad> butterworth(int order, double corner, boolean high) {
        double w = warp(corner);
        List<Biquad> sections = new ArrayList<>();
        if (order % 2 == 1) {
            double gain = (high ? 1 : w) / (1 + w);
            sections.add(new Biquad(gain, high ? -gain : gain, 0, (w - 1) / (1 + w), 0));
        }
        for (int pair = order / 2 - 1; pair >= 0; pair--) {
            sections.add(
                    bilinear(high ? 1 : 0, 0, high ? 0 : w * w, 2 * w * StrictMath.sin(angle(pair, order)), w * w));
        }
        return sections;
    }

    /** A Butterworth band-pass, in which each pole p of the prototype becomes the roots of s² − p·width·s + w². */
    static List<Biquad> bandpass(int order, double low, double high) {
        double width = warp(high) - warp(low);
        double centreSquared = warp(high) * warp(low);
        List<Biquad> sections = new ArrayList<>();
        if (order % 2 == 1) {
            sections.add(bilinear(0, width, 0, width, centreSquared));
        }
        for (int pair = order / 2 - 1; pair >= 0; pair--) {
            double re = -StrictMath.sin(angle(pair, order)) * width / 2;
            double im = StrictMath.cos(angle(pair, order)) * width / 2;
            double squareRe = re * re - im * im - centreSquared;
            double squareIm = 2 * re * im;
            double size = StrictMath.sqrt(StrictMath.hypot(squareRe, squareIm));
            double phase = StrictMath.atan2(squareIm, squareRe) / 2;
            for (int sign = -1; sign <= 1; sign += 2) {
                double poleRe = re + sign * size * StrictMath.cos(phase);
                double poleIm = im + sign * size * StrictMath.sin(phase);
                sections.add(bilinear(0, width, 0, -2 * poleRe, poleRe * poleRe + poleIm * poleIm));
            }
        }
        return sections;
    }

    /** A notch whose width at half power is the frequency over the quality. */
    static Biquad notch(double frequency, double quality) {
        double gain = 1 / (1 + warp(frequency / quality));
        double middle = -2 * gain * StrictMath.cos(2 * Math.PI * frequency);
        return new Biquad(gain, middle, gain, middle, 2 * gain - 1);
    }

    /** How far the prototype's pole lies from the imaginary axis. */
    private static double angle(int pair, int order) {
        return Math.PI * (2 * pair + 1) / (2 * order);
    }

    /** StrictMath gives the same bits on every machine, which a pair that moves between machines needs. */
    private static double warp(double frequency) {
        return StrictMath.tan(Math.PI * frequency);
    }

    /** The analog section (n2 s² + n1 s + n0) / (s² + d1 s + d0), with s = (z − 1) / (z + 1). */
    private static Biquad bilinear(double n2, double n1, double n0, double d1, double d0) {
        double a0 = 1 + d1 + d0;
        return new Biquad(
                (n2 + n1 + n0) / a0, 2 * (n0 - n2) / a0, (n2 - n1 + n0) / a0, 2 * (d0 - 1) / a0, (1 - d1 + d0) / a0);
    }
}
