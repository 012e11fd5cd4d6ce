package io.coincide.detector.state;

import java.util.List;

/**
 * The test of one tick in one window.
 *
 * @param strength what decides an event's peak: the paper's ψ as it is compared, or −p
 * @param statistic ψ as it is shown; like {@code count} and {@code pairs}, 0 under the vote
 * @param ranks under the vote, one for each stream
 */
public record Look(double strength, double statistic, long count, long pairs, List<Rank> ranks) {
    /**
     * One stream's part in a vote.
     *
     * @param value NaN if the stream is absent
     */
    public record Rank(double value, long rank, long outOf, boolean agreed) {}

    public static Look ofVote(double p, List<Rank> ranks) {
        return new Look(-p, 0, 0, 0, ranks);
    }

    public double p() {
        return pairs == 0 ? -strength : (double) count / (double) pairs;
    }

    /** This look, to be compared with others by its p. */
    public Look byP() {
        return new Look(-p(), statistic, count, pairs, ranks);
    }
}
