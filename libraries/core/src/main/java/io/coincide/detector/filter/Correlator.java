package io.coincide.detector.filter;

import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.stats.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One stream's largest correlation with its parts of the templates, a <i>frame</i> of samples at a time. A frame is
 * transformed once, and each template costs a product and one transform back. Frames overlap, so that each gives the
 * results for a <i>hop</i> of samples. Thread-safe: the networks of all keys share one.
 *
 * <p>The correlation is Pearson's. A missing sample counts as the frame's mean, a window of which more than half is
 * missing has no result, and one in which the stream is stuck gives 0.
 */
public final class Correlator {
    /** Results wait for at most this many of the longest spans, which leaves a match two after its end to be told. */
    private static final double PATIENCE = 2.5;

    /** Below this share of the frame's power, a window's own is lost in the rounding of the transform. */
    private static final double SILENT = 1e-22;

    /** And below this share of its mean square, in the rounding of its sums. */
    private static final double STUCK = 1e-11;

    /** One template's part, which begins {@code lead} samples after the one that its result is stamped with. */
    private record Part(int template, int lead, int length) {}

    private record Transforms(Fourier fourier, List<double[]> spectra) {}

    private final Templates templates;
    private final String stream;
    private final List<Part> parts = new ArrayList<>();
    private final int reach;
    private final int size;
    private final int hop;

    /** Made at the first frame, on the stream's own thread. */
    private @Nullable Transforms transforms;

    Correlator(Templates templates, String stream) {
        this.templates = templates;
        this.stream = stream;
        int longest = Templates.MIN_SAMPLES;
        int furthest = longest;
        for (int i = 0; i < templates.all().size(); i++) {
            Template template = templates.all().get(i);
            double[] samples = template.parts().get(stream);
            if (samples != null) {
                int lead = (int) Math.min(Templates.MAX_SAMPLES, rate().samplesIn(template.lead()));
                parts.add(new Part(i, lead, samples.length));
                longest = Math.max(longest, Math.max(lead, samples.length));
                furthest = Math.max(furthest, lead + samples.length);
            }
        }
        reach = furthest;
        int most = (int) (PATIENCE * longest);
        // The larger transform is taken only if it gives more than twice the results.
        int small = Fourier.sizeFor(reach + 1);
        size = most - reach > 2 * (small - reach) ? 2 * small : small;
        hop = Math.min(size, most) - reach + 1;
    }

    public Templates templates() {
        return templates;
    }

    public SampleRate rate() {
        return templates.source(stream).rate();
    }

    /** @throws IllegalArgumentException with a message for a person, if the templates were cut at another rate */
    void requireRate(SampleRate rate) {
        templates.requireRate(stream, rate);
    }

    public int hop() {
        return hop;
    }

    /** The samples in a frame. */
    public int frame() {
        return hop + reach - 1;
    }

    /** The heap that its transforms take. */
    public long bytes() {
        return (parts.size() + 1L) * size * Double.BYTES;
    }

    private synchronized Transforms transforms() {
        if (transforms == null) {
            Fourier fourier = new Fourier(size);
            transforms = new Transforms(
                    fourier,
                    parts.stream()
                            .map(part ->
                                    templates.all().get(part.template).parts().get(stream))
                            .map(samples -> fourier.spectrum(Template.unit(Objects.requireNonNull(samples))))
                            .toList());
        }
        return transforms;
    }

    /** The results for the first hop of a frame, each as a {@link Likeness}, or NaN. */
    public double[] results(double[] frame) {
        double[] best = new double[hop];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        int[] present = new int[frame.length + 1];
        double[] centred = centred(frame, present);
        if (present[frame.length] > 0) {
            Transforms shared = transforms();
            double[] spectrum = shared.fourier.spectrum(centred);
            double[] sums = new double[size];
            Map<Integer, double[]> scales = new HashMap<>();
            for (int i = 0; i < parts.size(); i++) {
                Part part = parts.get(i);
                Arrays.fill(sums, 0);
                shared.fourier.addProduct(shared.spectra.get(i), spectrum, sums);
                shared.fourier.invert(sums);
                double[] scale = scales.computeIfAbsent(part.length, n -> scales(centred, present, n));
                raise(best, sums, scale, part.lead, Likeness.tag(templates, part.template));
            }
        }
        for (int i = 0; i < hop; i++) {
            best[i] = best[i] == Double.NEGATIVE_INFINITY ? Double.NaN : best[i];
        }
        return best;
    }

    private static void raise(double[] best, double[] sums, double[] scales, int lead, double tag) {
        for (int i = 0; i < best.length; i++) {
            double likeness = Likeness.of(sums[lead + i] * scales[lead + i], tag);
            best[i] = likeness > best[i] ? likeness : best[i];
        }
    }

    /** The frame less its mean, with 0 for what is missing. {@code present} gets the samples before each index. */
    private static double[] centred(double[] frame, int[] present) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < frame.length; i++) {
            if (Sample.usable(frame[i])) {
                sum += frame[i];
                count++;
            }
            present[i + 1] = count;
        }
        double mean = sum / count;
        double[] centred = new double[frame.length];
        for (int i = 0; i < frame.length; i++) {
            centred[i] = Sample.usable(frame[i]) ? frame[i] - mean : 0;
        }
        return centred;
    }

    /**
     * What turns the sum of products into a correlation, for the window of this length at each index. A window is the
     * end of one piece of that length and the start of the next. A running sum would have to take samples out again,
     * and after a huge one only rounding would be left.
     */
    private double[] scales(double[] x, int[] present, int length) {
        double[] sums = new double[x.length];
        double[] squares = new double[x.length];
        double power = 0;
        for (int piece = 0; piece + length <= x.length; piece += length) {
            double sum = 0;
            double square = 0;
            for (int i = piece + length - 1; i >= piece; i--) {
                sums[i] = sum += x[i];
                squares[i] = square += x[i] * x[i];
            }
            power += square;
            sum = 0;
            square = 0;
            for (int i = piece + length; i < Math.min(x.length, piece + 2 * length - 1); i++) {
                sums[i - length + 1] += sum += x[i];
                squares[i - length + 1] += square += x[i] * x[i];
            }
            power += square;
        }
        double[] scales = new double[x.length - length + 1];
        double share = 1.0 / length;
        double inverse = 2.0 / size;
        for (int i = 0; i < scales.length; i++) {
            double spread = squares[i] - sums[i] * sums[i] * share;
            boolean lively = spread > STUCK * squares[i] && spread > SILENT * power;
            scales[i] = 2 * (present[i + length] - present[i]) < length
                    ? Double.NaN
                    : lively ? inverse / Math.sqrt(spread) : 0;
        }
        return scales;
    }
}
