package io.coincide.detector.event;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Sites;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.stats.vote.Vote;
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

    private static final int FEWEST_BATCHES = 3;
    private static final double ENOUGH_BATCHES = 8;
    private static final double TOLERATED = 2;
    private static final double ERRORS_TO_RAISE = 3;
    private static final double ERRORS_TO_KEEP = 1;

    private final Sites sites;
    private final int quorum;
    private final long top;
    private final double expectedRate;
    private final long batchLength;

    /** Of each stream's whole batches. */
    private final long[] sums;

    /** The hits of each whole batch and stream, in a ring, and those since. */
    private final long[][] batches;

    private final long[] hits;
    private long ticksSeen;
    private boolean inExcess;
    private long suspectTicks;

    public TailEstimate(Settings settings, Slots slots) {
        int streams = settings.network().size();
        quorum = settings.network().quorum();
        long n = settings.stretches();
        sites = settings.network().sites();
        double share = settings.network().vote(settings.alpha()).shareOfQuorum() / sites.largest();
        top = Math.max(1, Math.round((double) n * share));
        expectedRate = (double) top / (double) n;
        batchLength = Math.max(n / 2, (long) Math.ceil(2 / expectedRate));
        batches = slots.get(HeadLayout.TAIL_BATCHES);
        hits = new long[streams];
        Arrays.setAll(hits, stream -> slots.of(stream).get(HeadLayout.TAIL_HITS));
        sums = new long[streams];
        Arrays.setAll(
                sums,
                stream ->
                        Arrays.stream(batches).mapToLong(batch -> batch[stream]).sum());
        ticksSeen = slots.get(HeadLayout.TAIL_TICKS);
        inExcess = slots.get(HeadLayout.TAIL_IN_EXCESS);
        suspectTicks = slots.get(HeadLayout.SUSPECT_TICKS);
    }

    public void save(Slots slots) {
        slots.set(HeadLayout.TAIL_TICKS, ticksSeen);
        slots.set(HeadLayout.TAIL_IN_EXCESS, inExcess);
        slots.set(HeadLayout.SUSPECT_TICKS, suspectTicks);
        for (int stream = 0; stream < hits.length; stream++) {
            slots.of(stream).set(HeadLayout.TAIL_HITS, hits[stream]);
        }
    }

    /** Whether the excess is clear. */
    public boolean inExcess() {
        return inExcess;
    }

    /** The ticks at which it has been. */
    public long suspectTicks() {
        return suspectTicks;
    }

    public void clear() {
        ticksSeen = 0;
        inExcess = false;
        Arrays.fill(sums, 0);
        Arrays.fill(hits, 0);
        Arrays.stream(batches).forEach(batch -> Arrays.fill(batch, 0));
    }

    /** Takes the rank of a stream's newest feature in a full window; 1 is the largest. */
    public void add(int stream, long rank) {
        hits[stream] += rank <= top ? 1 : 0;
    }

    /** Ends a tick whose ranks have been added, or passes over ticks without a hit. */
    public void advance(long ticks) {
        for (long left = ticks; left > 0; ) {
            long step = Math.min(left, batchLength - ticksSeen % batchLength);
            suspectTicks += inExcess ? step - 1 : 0;
            ticksSeen += step;
            left -= step;
            if (ticksSeen % batchLength == 0 && !endBatch()) {
                // Nothing is left that further empty batches could change.
                ticksSeen += left;
                left = 0;
            }
            suspectTicks += inExcess ? 1 : 0;
        }
    }

    /** Returns whether any batch has a hit. */
    private boolean endBatch() {
        int batch = (int) ((ticksSeen / batchLength - 1) % batches.length);
        for (int i = 0; i < sums.length; i++) {

            sums[i] += hits[i] - batches[batch][i];
            batches[batch][i] = hits[i];
            hits[i] = 0;
        }
        inExcess = wholeBatches() >= FEWEST_BATCHES && estimate() > TOLERATED && isBeyondNoise();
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
        return Math.log(estimate() / TOLERATED) > (inExcess ? ERRORS_TO_KEEP : ERRORS_TO_RAISE) * error;
    }

    /** The squared error of the logarithm of a stream's factor. */
    private double relativeVariance(int stream) {
        int count = wholeBatches();
        double sum = (double) sums[stream];
        double squares = 0;
        for (int i = 0; i < count; i++) {
            squares += Math.pow((double) batches[i][stream] - sum / count, 2);
        }
        return Math.max(sum, squares * count / (count - 1)) / (sum * sum);
    }

    private int wholeBatches() {
        return (int) Math.min(batches.length, ticksSeen / batchLength);
    }

    public double factor(int stream) {
        long horizon = wholeBatches() * batchLength + ticksSeen % batchLength;
        long all = sums[stream] + hits[stream];
        return horizon == 0 ? 1 : (double) all / (expectedRate * (double) horizon);
    }

    public double estimate() {
        if (sums.length == 2) {
            return factor(0) * factor(1);
        }
        double ratio = chanceOfQuorum(stream -> Math.min(1, factor(stream) * expectedRate))
                / Math.max(Vote.FLOOR, chanceOfQuorum(stream -> expectedRate));
        return Math.min(ratio, Double.MAX_VALUE);
    }

    /** That at least a quorum of independent sites hit, given the chance of each stream. */
    private double chanceOfQuorum(IntToDoubleFunction chance) {
        double[] exactly = new double[quorum];
        exactly[0] = 1;
        double atLeast = 0;
        double[] ofSite = new double[sites.count()];
        for (int stream = 0; stream < sums.length; stream++) {
            ofSite[sites.of(stream)] += chance.applyAsDouble(stream);
        }
        for (double sum : ofSite) {
            double hit = Math.min(1, sum);
            atLeast += exactly[quorum - 1] * hit;
            for (int k = quorum - 1; k >= 0; k--) {
                exactly[k] = exactly[k] * (1 - hit) + (k > 0 ? exactly[k - 1] * hit : 0);
            }
        }
        return atLeast;
    }
}
