package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Look;
import io.coincide.stats.Extreme;
import io.coincide.stats.RankWindow;
import io.coincide.stats.Vote;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@link Vote}: each stream's feature is ranked among its own, and p says how well the ranks agree. */
final class VoteWindow implements Window {
    private final RankWindow ranks;
    private final Vote vote;
    private final double[] newest;

    // Of the tick in hand.
    private final double[] features;
    private final long[] ranked;
    private final double[] shares;

    VoteWindow(Settings settings, History history, Stretches stretches) {
        int streams = settings.network().size();
        ranks = new RankWindow(streams, settings.stretches());
        vote = Vote.shared(streams, settings.network().quorum(), settings.alpha());
        newest = stretches.features();
        features = new double[streams];
        ranked = new long[streams];
        shares = new double[streams];
        ranks.load(() -> replay(history, stretches, Scorer.settling(settings)));
    }

    private void replay(History history, Stretches stretches, long settling) {
        history.forEach((values, ticks) -> {
            for (long i = 0; i < ticks; i++) {
                if (i > settling && RankWindow.isIdle(newest)) {
                    ranks.repeat(ticks - i);
                    break;
                } else if (stretches.add(values)) {
                    ranks.add(newest);
                }
            }
        });
    }

    @Override
    public void add(Stretches stretches) {
        ranks.add(stretches.features());
    }

    @Override
    public void keepNewest(long stretches) {
        ranks.keepNewest(stretches);
    }

    @Override
    public long size() {
        return ranks.size();
    }

    @Override
    public Look look(long age) {
        return look(vote.of(shares, rank(age)));
    }

    @Override
    public @Nullable Look ifPassing(long age) {
        Vote.Result result = vote.ifPassing(shares, rank(age));
        return result == null ? null : look(result);
    }

    @Override
    public boolean passes(Look look) {
        return vote.passes(look.p());
    }

    /** Ranks the features of one tick, and returns the number of streams that have one. */
    private int rank(long age) {
        ranks.get(age, features);
        int present = 0;
        for (int stream = 0; stream < features.length; stream++) {
            if (!Double.isNaN(features[stream])) {
                ranked[stream] = ranks.rank(stream, features[stream]);
                shares[present++] = share(stream, ranked[stream]);
            }
        }
        return present;
    }

    private double share(int stream, long rank) {
        return (double) rank / (double) ranks.count(stream);
    }

    private Look look(Vote.Result result) {
        List<Look.Rank> parts = new ArrayList<>(features.length);
        boolean passes = vote.passes(result.p());
        for (int stream = 0; stream < features.length; stream++) {
            long rank = Double.isNaN(features[stream]) ? 0 : ranked[stream];
            boolean agreed = passes && rank > 0 && share(stream, rank) <= result.share();
            parts.add(new Look.Rank(features[stream], rank, ranks.count(stream), agreed));
        }
        return new Look.Votes(result.p(), parts);
    }

    @Override
    public long newestRank(int stream) {
        if (Double.isNaN(newest[stream])) {
            return Long.MAX_VALUE;
        }
        long rank = ranks.rank(stream, newest[stream]);
        return ranks.count(stream) == size() ? rank : (long) (share(stream, rank) * (double) size());
    }

    @Override
    public @Nullable Extreme extreme(int stream) {
        double largest = ranks.largest(stream);
        return Double.isNaN(newest[stream]) ? null : new Extreme(largest, ranks.rank(stream, largest));
    }

    /** A stream that has only just come back is taken as it will be, with a full window. */
    @Override
    public boolean couldPass(long[] given) {
        int present = 0;
        for (int stream = 0; stream < given.length; stream++) {
            if (!Double.isNaN(newest[stream])) {
                shares[present++] =
                        given[stream] == 1 ? 1.0 / (double) size() : Math.min(1, share(stream, given[stream]));
            }
        }
        return vote.ifPassing(shares, present) != null;
    }

    /**
     * Without negative values a zero has the share 1. With some, its share stays above a bound for as long as the
     * window keeps half of the stream's values, and a window that shrinks loses two with each tick.
     */
    @Override
    public long quietFor(long age) {
        ranks.get(age, features);
        if (!RankWindow.isIdle(features)) {
            return 0;
        }
        long sameFor = ranks.sameFor(age);
        long ticks = sameFor > age ? Long.MAX_VALUE / 4 : sameFor;
        int present = 0;
        for (int stream = 0; stream < features.length; stream++) {
            if (!Double.isNaN(features[stream])) {
                long negatives = ranks.count(stream) - ranks.rank(stream, 0);
                ticks = negatives > 0 ? Math.min(ticks, ranks.count(stream) / 4) : ticks;
                shares[present++] = Math.max(0, 1 - share(stream, 2 * negatives));
            }
        }
        return vote.ifPassing(shares, present) == null ? ticks : 0;
    }

    @Override
    public void repeat(long stretches) {
        ranks.repeat(stretches);
    }

    @Override
    public long bytes() {
        return ranks.bytes() + 32L * features.length;
    }
}
