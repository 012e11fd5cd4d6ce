package io.coincide.detector.state;

import java.util.List;

/** The test of one tick in one window. Either kind is stored as a {@link Count} and a list of ranks. */
public sealed interface Look {
    double p();

    /** What decides an event's peak. */
    double strength();

    /** This look, to be compared with others by its p. */
    Look byP();

    Count stored();

    List<Rank> ranks();

    static Look of(Count stored, List<Rank> ranks) {
        return ranks.isEmpty() ? stored : new Votes(-stored.strength(), ranks);
    }

    /**
     * The paper's test.
     *
     * @param strength ψ as it is compared
     * @param statistic ψ as it is shown
     */
    record Count(double strength, double statistic, long count, long pairs) implements Look {
        @Override
        public double p() {
            return (double) count / (double) pairs;
        }

        @Override
        public Look byP() {
            return new Count(-p(), statistic, count, pairs);
        }

        @Override
        public Count stored() {
            return this;
        }

        @Override
        public List<Rank> ranks() {
            return List.of();
        }
    }

    /** The vote, with a rank for each stream. */
    record Votes(double p, List<Rank> ranks) implements Look {
        @Override
        public double strength() {
            return -p;
        }

        @Override
        public Look byP() {
            return this;
        }

        @Override
        public Count stored() {
            return new Count(-p, 0, 0, 0);
        }
    }

    /**
     * One stream's part in a vote.
     *
     * @param value NaN if the stream is absent
     */
    record Rank(double value, long rank, long outOf, boolean agreed) {}
}
