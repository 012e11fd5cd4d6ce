package io.coincide.stats.vote;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.Nullable;

/**
 * The vote of a network on one tick. Each stream that is present has a <i>share</i> u: the part of its own window, or
 * of its {@link Blocks block}, that is at least as large as its value at that tick.
 * With the K shares in rising order,
 *
 * <pre>p = min(1, (K − quorum + 1) · min over k from quorum to K of P[Binomial(K, u₍ₖ₎) ≥ k]).</pre>
 *
 * <p>Each binomial term is the paper's count over all nᴷ time shifts, for the statistic "the k-th smallest share", in
 * closed form. The factor in front is Bonferroni's, for the choice of k.
 *
 * <p>A term costs far more than a rank, and most cannot matter. For each k there is a largest share at which its term
 * reaches a level, so only the terms within those limits are evaluated. Thread-safe.
 */
public final class Vote {
    /** No p is given as smaller than this. */
    public static final double FLOOR = Double.MIN_NORMAL;

    /** A p that equals alpha must not fail by its rounding. */
    private static final double ROUNDING = 1 + 1e-12;

    private static final int HALVINGS = 14;
    private static final double LOG_OF_TINY = -600;

    /**
     * The outcome.
     *
     * @param share the one that gave p: the streams up to it are those that agree
     */
    public record Result(double p, double share) {}

    private static final Result NOTHING = new Result(1, 0);

    private static final Map<List<Number>, Vote> SHARED = new ConcurrentHashMap<>();

    private final int quorum;
    private final double shareOfQuorum;
    private final double alpha;

    // By the number of streams present, and then by k.
    private final AtomicReferenceArray<double[]> limitsOfOne;
    private final AtomicReferenceArray<double[]> limitsOfAlpha;

    /** Working out the limits takes milliseconds, so the many networks of a process share them. */
    public static Vote shared(int streams, int quorum, double alpha) {
        return SHARED.computeIfAbsent(List.of(streams, quorum, alpha), key -> new Vote(streams, quorum, alpha));
    }

    private Vote(int streams, int quorum, double alpha) {
        shareOfQuorum = streams == 2 ? Math.sqrt(alpha) : limit(streams, quorum, quorum, alpha, 60);
        this.quorum = quorum;
        this.alpha = alpha;
        limitsOfOne = new AtomicReferenceArray<>(streams + 1);
        limitsOfAlpha = new AtomicReferenceArray<>(streams + 1);
    }

    /** The p of a quorum that all have one share, while the other streams show nothing. */
    public static double ofQuorum(int streams, int quorum, double share) {
        return Math.min(1, term(streams, quorum, quorum, share));
    }

    /** The share at which {@link #ofQuorum} is alpha. */
    public double shareOfQuorum() {
        return shareOfQuorum;
    }

    /** The shortest window in which a quorum at this rank reaches alpha. */
    public long windowFor(int rank) {
        return (long) Math.ceil(rank / shareOfQuorum / ROUNDING);
    }

    /** The p of streams that all have one share. */
    public static double ofAll(int streams, int quorum, double share) {
        return Math.min(1, term(streams, quorum, streams, share));
    }

    private static double term(int streams, int quorum, int k, double share) {
        return Math.max(FLOOR, (streams - quorum + 1) * tail(streams, k, share));
    }

    /** P[Binomial(streams, u) ≥ k]. The library works out uᵏ, which underflows long before the tail does. */
    private static double tail(int streams, int k, double u) {
        if (u <= 0 || u >= 1) {
            return u <= 0 ? 0 : 1;
        }
        double logPower = k * StrictMath.log(u);
        if (logPower > LOG_OF_TINY) {
            return RegularizedBeta.value(u, k, streams - k + 1.0);
        }
        // The terms of the tail, as multiples of its first.
        double sum = 1;
        for (int hits = streams - 1; hits >= k; hits--) {
            sum = 1 + sum * (streams - hits) / (hits + 1) * u / (1 - u);
        }
        double logFirst = logPower
                - LogBeta.value(k, streams - k + 1.0)
                - StrictMath.log(k)
                + (streams - k) * StrictMath.log1p(-u);
        return StrictMath.exp(logFirst + StrictMath.log(sum));
    }

    /** A share that is a little above the largest whose term is at most the level. */
    private static double limit(int streams, int quorum, int k, double level, int halvings) {
        // No k streams agree less often than k given ones do.
        double low = Math.pow(level / (streams - quorum + 1), 1.0 / k) * k / (Math.E * streams);
        double high = 1;
        for (int i = 0; i < halvings; i++) {
            double middle = Math.sqrt(low * high);
            if (term(streams, quorum, k, middle) <= level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    public boolean passes(double p) {
        return p <= alpha * ROUNDING;
    }

    /** The vote on the first {@code present} shares, which it may reorder. */
    public Result of(double[] shares, int present) {
        return best(shares, present, limits(limitsOfOne, present, 1));
    }

    /** The same if p is at most alpha, and else null. Most ticks are settled without sorting. */
    public @Nullable Result ifPassing(double[] shares, int present) {
        Result result = best(shares, present, limits(limitsOfAlpha, present, alpha * ROUNDING));
        return passes(result.p) ? result : null;
    }

    /** False if p is sure to be above alpha, for these shares and any that are larger. */
    public boolean mayPass(double[] shares, int present) {
        return present >= quorum && anyWithin(shares, present, limits(limitsOfAlpha, present, alpha * ROUNDING));
    }

    private Result best(double[] shares, int present, double[] limits) {
        if (present < quorum || !anyWithin(shares, present, limits)) {
            return NOTHING;
        }
        Arrays.sort(shares, 0, present);
        Result best = NOTHING;
        for (int k = quorum; k <= present; k++) {
            double share = shares[k - 1];
            // Of equal shares, the last has the smallest term.
            if (share <= limits[k] && (k == present || shares[k] > share)) {
                double p = term(present, quorum, k, share);
                best = p <= best.p ? new Result(p, share) : best;
            }
        }
        return best;
    }

    /** Whether some k shares lie within the limit for k. No k above the count within a limit can have that. */
    private boolean anyWithin(double[] shares, int present, double[] limits) {
        for (int k = present; k >= quorum; ) {
            int within = 0;
            for (int i = 0; i < present; i++) {
                within += shares[i] <= limits[k] ? 1 : 0;
            }
            if (within >= k) {
                return true;
            }
            k = within;
        }
        return false;
    }

    private double[] limits(AtomicReferenceArray<double[]> known, int present, double level) {
        double[] limits = known.get(present);
        if (limits == null) {
            limits = new double[present + 1];
            for (int k = quorum; k <= present; k++) {
                limits[k] = Math.max(limits[k - 1], limit(present, quorum, k, level, HALVINGS));
            }
            known.set(present, limits);
        }
        return limits;
    }
}
