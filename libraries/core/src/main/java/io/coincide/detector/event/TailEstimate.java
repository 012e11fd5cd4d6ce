package io.coincide.detector.event;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.StreamState;
import io.coincide.stats.Vote;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Estimates how much more often than alpha the real-time p fires by chance, from each stream alone.
 *
 * <p>Let u be the share of a window at which a quorum just reaches alpha: √α for a pair. With k = max(1, round(n·u)),
 * a <i>hit</i> is a tick whose newest feature is among the top k of its own window. A well-mixing stream hits at the
 * rate k/n, and a stream's <i>factor</i> is its rate over that. The estimate is how much likelier these factors make a
 * quorum of hits at once: for a pair, their product.
 *
 * <p>Hits are summed in batches of at least half a window, and the last 40 batches count. Hits come in runs, so the
 * error is taken from the spread of the batches (the method of batch means), never less than for independent hits. The
 * excess is <i>clear</i> from when the estimate's logarithm is 3 errors above log 2, until it is no longer 1 above.
 * The spread of fewer than 8 batches is itself uncertain, so the error is then widened in proportion.
 */
public final class TailEstimate {
    private static final int BATCHES = StreamState.TAIL_BATCHES;
    private static final int FEWEST_BATCHES = 3;
    private static final double ENOUGH_BATCHES = 8;
    private static final double TOLERATED = 2;
    private static final double ERRORS_TO_RAISE = 3;
    private static final double ERRORS_TO_KEEP = 1;

    private final Head head;
    private final int quorum;
    private final long top;
    private final double expectedRate;
    private final long batchLength;

    /** Of each stream's whole batches. */
    private final long[] sums;

    public TailEstimate(Settings settings, Head head) {
        this.head = head;
        quorum = settings.network().quorum();
        long n = settings.stretches();
        double share =
                Vote.shared(head.streams.size(), quorum, settings.alpha()).shareOfQuorum();
        top = Math.max(1, Math.round((double) n * share));
        expectedRate = (double) top / (double) n;
        batchLength = Math.max(n / 2, (long) Math.ceil(2 / expectedRate));
        sums = head.streams.stream()
                .mapToLong(stream -> Arrays.stream(stream.tailBatches).sum())
                .toArray();
    }

    public void clear() {
        head.tailTicks = 0;
        head.tailInExcess = false;
        Arrays.fill(sums, 0);
        head.streams.forEach(stream -> {
            stream.tailHits = 0;
            Arrays.fill(stream.tailBatches, 0);
        });
    }

    /** Takes the rank of a stream's newest feature in a full window; 1 is the largest. */
    public void add(int stream, long rank) {
        head.streams.get(stream).tailHits += rank <= top ? 1 : 0;
    }

    /** Ends a tick whose ranks have been added, or passes over ticks without a hit. */
    public void advance(long ticks) {
        for (long left = ticks; left > 0; ) {
            long step = Math.min(left, batchLength - head.tailTicks % batchLength);
            head.suspectTicks += head.tailInExcess ? step - 1 : 0;
            head.tailTicks += step;
            left -= step;
            if (head.tailTicks % batchLength == 0 && !endBatch()) {
                // Nothing is left that further empty batches could change.
                head.tailTicks += left;
                left = 0;
            }
            head.suspectTicks += head.tailInExcess ? 1 : 0;
        }
    }

    /** Returns whether any batch has a hit. */
    private boolean endBatch() {
        int batch = (int) ((head.tailTicks / batchLength - 1) % BATCHES);
        for (int i = 0; i < sums.length; i++) {
            StreamState stream = head.streams.get(i);
            sums[i] += stream.tailHits - stream.tailBatches[batch];
            stream.tailBatches[batch] = stream.tailHits;
            stream.tailHits = 0;
        }
        head.tailInExcess = wholeBatches() >= FEWEST_BATCHES && estimate() > TOLERATED && isBeyondNoise();
        return Arrays.stream(sums).anyMatch(sum -> sum > 0);
    }

    /** A stream is in about quorum / K of the sets of streams that make up the estimate. */
    private boolean isBeyondNoise() {
        double variance = 0;
        for (int stream = 0; stream < sums.length; stream++) {
            variance += sums[stream] == 0 ? 0 : relativeVariance(stream);
        }
        double error =
                Math.sqrt(variance) * ((double) quorum / sums.length) * Math.max(1, ENOUGH_BATCHES / wholeBatches());
        return Math.log(estimate() / TOLERATED) > (head.tailInExcess ? ERRORS_TO_KEEP : ERRORS_TO_RAISE) * error;
    }

    /** The squared error of the logarithm of a stream's factor. */
    private double relativeVariance(int stream) {
        int count = wholeBatches();
        double sum = (double) sums[stream];
        double squares = 0;
        for (int i = 0; i < count; i++) {
            squares += Math.pow((double) head.streams.get(stream).tailBatches[i] - sum / count, 2);
        }
        return Math.max(sum, squares * count / (count - 1)) / (sum * sum);
    }

    private int wholeBatches() {
        return (int) Math.min(BATCHES, head.tailTicks / batchLength);
    }

    public double factor(int stream) {
        long horizon = wholeBatches() * batchLength + head.tailTicks % batchLength;
        long hits = sums[stream] + head.streams.get(stream).tailHits;
        return horizon == 0 ? 1 : (double) hits / (expectedRate * (double) horizon);
    }

    public double estimate() {
        if (sums.length == 2) {
            return factor(0) * factor(1);
        }
        double ratio = chanceOfQuorum(stream -> Math.min(1, factor(stream) * expectedRate))
                / Math.max(Vote.FLOOR, chanceOfQuorum(stream -> expectedRate));
        return Math.min(ratio, Double.MAX_VALUE);
    }

    /** That at least a quorum of independent streams hit, each with its own chance. */
    private double chanceOfQuorum(IntToDoubleFunction chance) {
        double[] exactly = new double[quorum];
        exactly[0] = 1;
        double atLeast = 0;
        for (int stream = 0; stream < sums.length; stream++) {
            double hit = chance.applyAsDouble(stream);
            atLeast += exactly[quorum - 1] * hit;
            for (int hits = quorum - 1; hits >= 0; hits--) {
                exactly[hits] = exactly[hits] * (1 - hit) + (hits > 0 ? exactly[hits - 1] * hit : 0);
            }
        }
        return atLeast;
    }
}
