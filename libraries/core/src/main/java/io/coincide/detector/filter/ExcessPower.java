package io.coincide.detector.filter;

/**
 * How unusual the recent power of white noise is, in standard deviations, at the time scale at which it is most so.
 *
 * <p><i>Scale</i> j is the sum of the last 2ʲ samples, taken every 2ʲ⁻¹. Wide sums show bumps and steps, and narrow
 * ones bursts. At each scale a short mean of squares is divided by a long one. Under noise that ratio is about χ²ₖ / k,
 * whose fourth root is nearly normal (Hawkins and Wixley's rule), so the scales can be compared. Each scale has half
 * the sums of the one before, and the means move once in a <i>step</i> of several samples, so the cost of a sample does
 * not grow with the span.
 */
final class ExcessPower implements Stage {
    /** The long mean, in short ones. A longer one remembers an event for longer, and so hides the next. */
    private static final int LONG_MEAN = 5;

    /** But it takes at least so many sums that do not overlap, or its own noise would hide weak events. */
    private static final int FEWEST_SUMS = 200;

    // The memory: these two numbers, and then the five below for each scale.
    private static final int COUNT = 0;
    private static final int RESULT = 1;
    private static final int FIRST_SCALE = 2;

    private static final int HALF = 0;
    private static final int SQUARES = 1;
    private static final int SHORT = 2;
    private static final int LONG = 3;
    private static final int Z = 4;
    private static final int WIDTH = 5;

    /**
     * @param every the samples between two moves of its means
     * @param centre the mean of the fourth root under noise
     * @param sharpness one over its standard deviation
     */
    private record Scale(long every, double shortWeight, double longWeight, double centre, double sharpness) {}

    private final Scale[] scales;
    private final long step;

    /** {@code span} is the number of samples within which the streams see one event. */
    ExcessPower(double span) {
        double brief = Math.max(1, span / 2);
        step = Math.max(1, Long.highestOneBit((long) brief) / 4);
        scales = new Scale[Long.SIZE - Long.numberOfLeadingZeros((long) brief)];
        for (int j = 0; j < scales.length; j++) {
            double width = (double) (1L << j);
            long every = Math.max(step, (1L << j) / 2);
            double k = 2 * brief / width;
            scales[j] = new Scale(
                    every,
                    (double) every / brief,
                    (double) every / Math.max(LONG_MEAN * brief, FEWEST_SUMS * width),
                    1 - 3 / (16 * k),
                    Math.sqrt(8 * k));
        }
    }

    @Override
    public int memory() {
        return FIRST_SCALE + WIDTH * scales.length;
    }

    @Override
    public void apply(double[] values, int from, int to, double[] memory, int at) {
        long count = (long) memory[at + COUNT];
        double result = memory[at + RESULT];
        for (int i = from; i < to; i++) {
            add(values[i], ++count, memory, at + FIRST_SCALE);
            if ((count & (step - 1)) == 0) {
                result = largest(count, memory, at + FIRST_SCALE);
            }
            values[i] = result;
        }
        memory[at + COUNT] = (double) count;
        memory[at + RESULT] = result;
    }

    /** Each scale adds the last two sums of the one before that do not overlap. */
    private void add(double value, long count, double[] memory, int at) {
        memory[at + SQUARES] += value * value;
        int due = Math.min(scales.length - 1, Long.numberOfTrailingZeros(count) + 1);
        double half = value;
        for (int j = 1, own = at + WIDTH; j <= due; j++, own += WIDTH) {
            double sum = memory[own + HALF] + half;
            memory[own + HALF] = half;
            memory[own + SQUARES] += sum * sum;
            half = sum;
        }
    }

    private double largest(long count, double[] memory, int at) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int j = 0, own = at; j < scales.length; j++, own += WIDTH) {
            if ((count & (scales[j].every - 1)) == 0) {
                move(scales[j], (double) scales[j].every / (double) count, memory, own);
            }
            largest = memory[own + Z] > largest ? memory[own + Z] : largest;
        }
        return largest;
    }

    /** Until a mean has had its length, it is the plain mean of all so far, in which the newest has this share. */
    private static void move(Scale scale, double share, double[] memory, int own) {
        double squares = memory[own + SQUARES];
        double brief = memory[own + SHORT];
        double usual = memory[own + LONG];
        brief += (share > scale.shortWeight ? share : scale.shortWeight) * (squares - brief);
        usual += (share > scale.longWeight ? share : scale.longWeight) * (squares - usual);
        memory[own + SQUARES] = 0;
        memory[own + SHORT] = brief;
        memory[own + LONG] = usual;
        memory[own + Z] = (Math.sqrt(Math.sqrt(usual > 0 ? brief / usual : 0)) - scale.centre) * scale.sharpness;
    }
}
