package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Look;
import io.coincide.stats.Extreme;
import io.coincide.stats.vote.RankWindow;
import io.coincide.stats.vote.Vote;
import org.jspecify.annotations.Nullable;

/** The {@link Vote}: each stream's feature is ranked among its own, and p says how well the ranks agree. */
sealed class VoteWindow implements Window permits BlockWindow {
    final RankWindow ranks;
    final Ballot ballot;
    final long capacity;
    private final double[] newest;

    VoteWindow(Settings settings, History history, Stretches stretches) {
        int streams = settings.network().size();
        ranks = new RankWindow(streams, settings.stretches());
        capacity = settings.stretches();
        ballot = new Ballot(settings.network(), settings.alpha());
        newest = stretches.features();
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
        return rank(age, ballot).look();
    }

    @Override
    public @Nullable Look ifPassing(long age) {
        return rank(age, ballot).ifPassing();
    }

    @Override
    public boolean passes(Look look) {
        return ballot.passes(look.p());
    }

    /** Ranks the features of one tick in the whole window. */
    final Ballot rank(long age, Ballot into) {
        ranks.get(age, into.features);
        for (int stream = 0; stream < newest.length; stream++) {
            into.set(stream, into.has(stream) ? ranks.rank(stream, into.features[stream]) : 0, ranks.count(stream));
        }
        return into;
    }

    @Override
    public long newestRank(int stream) {
        if (Double.isNaN(newest[stream])) {
            return Long.MAX_VALUE;
        }
        long rank = ranks.rank(stream, newest[stream]);
        return ranks.count(stream) == size()
                ? rank
                : (long) ((double) rank / (double) ranks.count(stream) * (double) size());
    }

    @Override
    public @Nullable Extreme extreme(int stream) {
        double largest = ranks.largest(stream);
        return Double.isNaN(newest[stream]) ? null : new Extreme(largest, ranks.rank(stream, largest));
    }

    /** A stream without ties is taken as it will be, with a full window. */
    @Override
    public boolean couldPass(long[] given) {
        System.arraycopy(newest, 0, ballot.features, 0, newest.length);
        for (int stream = 0; stream < given.length; stream++) {
            long count = ranks.count(stream);
            ballot.set(
                    stream,
                    given[stream] == 1 ? 1 : Math.min(count, given[stream]),
                    given[stream] == 1 ? capacity : count);
        }
        return ballot.ifPassing() != null;
    }

    @Override
    public String crowding(Settings settings) {
        return Crowding.in(this, settings);
    }

    /**
     * Without negative values a zero has the share 1. With some, its share stays above a bound for as long as the
     * window keeps half of the stream's values, and a window that shrinks loses two with each tick.
     */
    @Override
    public long quietFor(long age) {
        ranks.get(age, ballot.features);
        if (!RankWindow.isIdle(ballot.features)) {
            return 0;
        }
        long sameFor = ranks.sameFor(age);
        long ticks = sameFor > age ? Long.MAX_VALUE / 4 : sameFor;
        for (int stream = 0; stream < newest.length; stream++) {
            long count = ranks.count(stream);
            long negatives = ballot.has(stream) ? negatives(stream) : 0;
            ticks = negatives > 0 ? Math.min(ticks, count / 4) : ticks;
            ballot.set(stream, Math.max(0, count - 2 * negatives), count);
        }
        return ballot.ifPassing() == null ? ticks : 0;
    }

    final long negatives(int stream) {
        return ranks.count(stream) - ranks.rank(stream, 0);
    }

    @Override
    public void repeat(long stretches) {
        ranks.repeat(stretches);
    }

    @Override
    public long bytes() {
        return ranks.bytes() + 48L * newest.length;
    }
}
