package io.coincide.detector.filter;

import java.util.Arrays;

/**
 * What is left of the first difference after the best linear prediction from its last values. That removes coloured
 * noise and lines, whatever their shape.
 *
 * <p>The input is cut into <i>segments</i> of ten times the order. Each is tapered, so that strong frequencies do not
 * leak into weak ones, and its autocorrelation joins a running mean, from which Levinson's recursion gives the
 * predictor for the segments that follow. A segment that was predicted badly holds an event or a glitch, and counts for
 * less: the filter is to learn the noise. The first segment has no results.
 */
final class Whitener implements Stage {
    static final int MAX_ORDER = 256;

    /** The most that one segment's error counts for, as a multiple of the usual one. */
    private static final double SURPRISE = 2;

    /** A floor under the spectrum, which keeps the recursion stable on a pure tone. */
    private static final double FLOOR = 1e-13;

    /** The mean square of the Hann taper, and the share of a segment's samples that it leaves in effect. */
    private static final double TAPER_POWER = 3.0 / 8;

    private static final double TAPER_YIELD = 18.0 / 35;

    // The memory: these numbers, and then the four arrays below.
    private static final int PREVIOUS = 0;
    private static final int PLACE = 1;
    private static final int SEGMENTS = 2;
    private static final int ERROR = 3;
    private static final int USUAL_ERROR = 4;
    private static final int RECENT = 5;

    // Each of these runs from the longest lag down to lag 0.
    private final int ofSegment;
    private final int mean;
    private final int taps;

    private final int order;
    private final double[] taper;
    private final double remembered;

    /** {@code samples} is the length of the running mean. */
    Whitener(int order, double samples) {
        this.order = order;
        ofSegment = RECENT + order;
        mean = ofSegment + order + 1;
        taps = mean + order + 1;
        // Zeros in front stand for the samples of the segment before.
        taper = new double[order + segment()];
        for (int i = 0; i < segment(); i++) {
            double sine = StrictMath.sin(Math.PI * (i + 0.5) / segment());
            taper[order + i] = sine * sine;
        }
        remembered = Math.max(1, samples / segment());
    }

    /** The samples in a segment, and so before the first result. */
    int segment() {
        return 10 * order;
    }

    @Override
    public int memory() {
        return taps + order + 1;
    }

    @Override
    public void start(double first, double[] memory, int at) {
        memory[at + PREVIOUS] = first;
        memory[at + USUAL_ERROR] = -1;
        memory[at + taps + order] = 1;
    }

    @Override
    public void apply(double[] values, int from, int to, double[] memory, int at) {
        double[] x = new double[order + Math.min(to - from, segment())];
        for (int start = from, end; start < to; start = end) {
            int place = (int) memory[at + PLACE];
            end = Math.min(to, start + segment() - place);
            difference(values, start, end, x, memory, at);
            Arrays.fill(values, start, end, 0);
            SlidingSums.FASTEST.add(memory, at + taps, order + 1, x, values, start, end);
            memory[at + ERROR] = addSquares(memory[at + ERROR], values, start, end);
            if (memory[at + USUAL_ERROR] < 0) {
                Arrays.fill(values, start, end, Double.NaN);
            }
            taper(x, order + end - start, place);
            SlidingSums.FASTEST.add(x, order, end - start, x, memory, at + ofSegment, at + mean);
            memory[at + PLACE] = (place + end - start) % segment();
            if (memory[at + PLACE] == 0) {
                learn(memory, at);
            }
        }
    }

    /** Fills x with the last differences, and then those of these values. */
    private void difference(double[] values, int from, int to, double[] x, double[] memory, int at) {
        System.arraycopy(memory, at + RECENT, x, 0, order);
        double previous = memory[at + PREVIOUS];
        for (int i = from; i < to; i++) {
            x[order + i - from] = values[i] - previous;
            previous = values[i];
        }
        memory[at + PREVIOUS] = previous;
        System.arraycopy(x, to - from, memory, at + RECENT, order);
    }

    private static double addSquares(double start, double[] values, int from, int to) {
        double sum = start;
        for (int i = from; i < to; i++) {
            sum += values[i] * values[i];
        }
        return sum;
    }

    private void taper(double[] x, int length, int place) {
        for (int i = 0; i < length; i++) {
            x[i] *= taper[place + i];
        }
    }

    /** Ends a segment. One in which the input was stuck teaches nothing. */
    private void learn(double[] memory, int at) {
        double usual = Math.max(0, memory[at + USUAL_ERROR]);
        memory[at + USUAL_ERROR] = usual;
        if (memory[at + ofSegment + order] > 0) {
            double segments = ++memory[at + SEGMENTS];
            double weight = 1 / Math.min(segments, remembered);
            double trust = usual > 0 ? Math.min(1, SURPRISE * usual / memory[at + ERROR]) : 1;
            for (int i = 0; i <= order; i++) {
                memory[at + mean + i] += weight * (trust * memory[at + ofSegment + i] - memory[at + mean + i]);
            }
            // A long mean moves too little in one segment to be worth solving each time.
            if (weight > 1.0 / 32 || segments % 4 == 0) {
                solve(Math.min(segments, 2 * remembered - 1), memory, at);
            }
        }
        Arrays.fill(memory, at + ofSegment, at + mean, 0);
        memory[at + ERROR] = 0;
    }

    private void solve(double segments, double[] memory, int at) {
        int lagZero = at + mean + order;
        double[] a = new double[order + 1];
        a[0] = 1;
        double error = memory[lagZero] * (1 + FLOOR);
        for (int m = 1; m <= order; m++) {
            double sum = 0;
            for (int i = 0; i < m; i++) {
                sum += a[i] * memory[lagZero - m + i];
            }
            double reflection = -sum / error;
            if (!(Math.abs(reflection) < 1)) {
                break;
            }
            for (int i = 0; 2 * i <= m; i++) {
                double low = a[i];
                double high = a[m - i];
                a[i] = low + reflection * high;
                a[m - i] = high + reflection * low;
            }
            error *= 1 - reflection * reflection;
        }
        // A predictor from few samples errs more, by Akaike's factor. Left in, that would make all streams loud at
        // first.
        double gain = 1 / Math.sqrt(1 + order / (TAPER_YIELD * segment() * segments));
        for (int i = 0; i <= order; i++) {
            memory[at + taps + order - i] = gain * a[i];
        }
        memory[at + USUAL_ERROR] = error / TAPER_POWER;
    }
}
