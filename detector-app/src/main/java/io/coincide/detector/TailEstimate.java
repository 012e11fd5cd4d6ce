package io.coincide.detector;

import io.coincide.model.Side;
import java.util.Arrays;

/**
 * Estimates how much more often than alpha the real-time p fires by chance, from each side alone.
 *
 * <p>With k = max(1, round(n√α)), a <i>hit</i> is a tick whose newest feature is among the top k of its own window. A
 * well-mixing stream hits at the rate k/n. A side's <i>factor</i> is its rate over that, and the estimate is the
 * product of the two factors.
 *
 * <p>Hits are summed in batches of at least half a window, and the last 40 batches count. Hits come in runs, so the
 * error is taken from the spread of the batches (the method of batch means), never less than for independent hits. The
 * excess is <i>clear</i> from when the estimate's logarithm is 3 errors above log 2, until it is no longer 1 above.
 * The spread of fewer than 8 batches is itself uncertain, so the error is then widened in proportion.
 */
final class TailEstimate {
    private static final int BATCHES = 40;
    private static final int FEWEST_BATCHES = 3;
    private static final double ENOUGH_BATCHES = 8;
    private static final double TOLERATED = 2;
    private static final double ERRORS_TO_RAISE = 3;
    private static final double ERRORS_TO_KEEP = 1;

    private final int top;
    private final double expectedRate;
    private final long batchLength;
    private final Hits x = new Hits();
    private final Hits y = new Hits();
    private long ticks;
    private boolean clear;

    private final class Hits {
        final long[] batches = new long[BATCHES];
        long current;

        double factor() {
            long horizon = wholeBatches() * batchLength + ticks % batchLength;
            return horizon == 0 ? 1 : (double) (sum() + current) / (expectedRate * (double) horizon);
        }

        long sum() {
            return Arrays.stream(batches).sum();
        }

        /** The squared error of the factor's logarithm. */
        double relativeVariance() {
            int count = wholeBatches();
            double sum = (double) sum();
            double squares = 0;
            for (int i = 0; i < count; i++) {
                squares += Math.pow((double) batches[i] - sum / count, 2);
            }
            return Math.max(sum, squares * count / (count - 1)) / (sum * sum);
        }

        void endBatch() {
            batches[(int) ((ticks / batchLength - 1) % BATCHES)] = current;
            current = 0;
        }
    }

    TailEstimate(int stretches, double alpha) {
        top = (int) Math.max(1, Math.round(stretches * Math.sqrt(alpha)));
        expectedRate = (double) top / stretches;
        batchLength = Math.max(stretches / 2, (long) Math.ceil(2 / expectedRate));
    }

    /** Takes the ranks of the newest features in a full window; 1 is the largest. */
    void add(int rankX, int rankY) {
        x.current += rankX <= top ? 1 : 0;
        y.current += rankY <= top ? 1 : 0;
        if (++ticks % batchLength == 0) {
            x.endBatch();
            y.endBatch();
            clear = wholeBatches() >= FEWEST_BATCHES && estimate() > TOLERATED && isBeyondNoise();
        }
    }

    private boolean isBeyondNoise() {
        double error =
                Math.sqrt(x.relativeVariance() + y.relativeVariance()) * Math.max(1, ENOUGH_BATCHES / wholeBatches());
        return Math.log(estimate() / TOLERATED) > (clear ? ERRORS_TO_KEEP : ERRORS_TO_RAISE) * error;
    }

    private int wholeBatches() {
        return (int) Math.min(BATCHES, ticks / batchLength);
    }

    double factor(Side side) {
        return (side == Side.X ? x : y).factor();
    }

    double estimate() {
        return x.factor() * y.factor();
    }

    boolean isClearlyInExcess() {
        return clear;
    }

    void save(StateWriter head) {
        head.integer(ticks).flag(clear).integer(x.current).integer(y.current);
        for (int i = 0; i < BATCHES; i++) {
            head.integer(x.batches[i]).integer(y.batches[i]);
        }
    }

    void restore(StateReader head) {
        ticks = head.integer();
        clear = head.flag();
        x.current = head.integer();
        y.current = head.integer();
        for (int i = 0; i < BATCHES; i++) {
            x.batches[i] = head.integer();
            y.batches[i] = head.integer();
        }
    }
}
