package io.coincide.detector.score;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Sites;
import io.coincide.detector.state.Look;
import io.coincide.stats.vote.Vote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The streams' ranks at one tick, on their way to the {@link Vote}. A site with c streams present votes with c times
 * the smallest of their shares, up to 1. That is Bonferroni's bound, which holds however they depend on each other.
 */
final class Ballot {
    /** The tick's features, which the caller fills in: NaN for a stream that is absent. */
    final double[] features;

    private final Sites sites;
    private final Vote vote;
    private final long[] ranks;
    private final long[] outOf;

    // For each site.
    private final int[] present;
    private final double[] shares;

    Ballot(Network network, double alpha) {
        sites = network.sites();
        vote = network.vote(alpha);
        features = new double[network.size()];
        ranks = new long[network.size()];
        outOf = new long[network.size()];
        present = new int[sites.count()];
        shares = new double[sites.count()];
    }

    boolean has(int stream) {
        return !Double.isNaN(features[stream]);
    }

    /** The rank of an absent stream is 0. */
    void set(int stream, long rank, long among) {
        ranks[stream] = rank;
        outOf[stream] = among;
    }

    Look look() {
        return look(vote.of(shares, gather()));
    }

    @Nullable
    Look ifPassing() {
        Vote.Result result = vote.ifPassing(shares, gather());
        return result == null ? null : look(result);
    }

    /** False if the tick fails with these ranks, and with any that are worse. */
    boolean mayPass() {
        return vote.mayPass(shares, gather());
    }

    boolean passes(double p) {
        return vote.passes(p);
    }

    /** Puts the shares of the sites that are present first, and returns their number. */
    private int gather() {
        int voting = 0;
        if (!sites.areGrouped()) {
            for (int stream = 0; stream < features.length; stream++) {
                if (has(stream)) {
                    shares[voting++] = share(stream, 1);
                }
            }
            return voting;
        }
        Arrays.fill(present, 0);
        Arrays.fill(shares, 1);
        for (int stream = 0; stream < features.length; stream++) {
            present[sites.of(stream)] += has(stream) ? 1 : 0;
        }
        for (int stream = 0; stream < features.length; stream++) {
            int site = sites.of(stream);
            shares[site] = has(stream) ? Math.min(shares[site], share(stream, present[site])) : shares[site];
        }
        for (int site = 0; site < shares.length; site++) {
            if (present[site] > 0) {
                shares[voting++] = shares[site];
            }
        }
        return voting;
    }

    private double share(int stream, int times) {
        return (double) (times * ranks[stream]) / (double) outOf[stream];
    }

    private Look look(Vote.Result result) {
        List<Look.Rank> parts = new ArrayList<>(features.length);
        boolean passes = vote.passes(result.p());
        for (int stream = 0; stream < features.length; stream++) {
            boolean agreed =
                    passes && has(stream) && share(stream, Math.max(1, present[sites.of(stream)])) <= result.share();
            parts.add(new Look.Rank(features[stream], ranks[stream], outOf[stream], agreed));
        }
        return new Look.Votes(result.p(), parts);
    }
}
