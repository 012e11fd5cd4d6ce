package io.coincide.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first look at one tick: how unusual it is that the streams agree as well as they do there. */
public sealed interface Score extends Result {
    /** The number of the tick. */
    long tick();

    /** Its time, written as the input's times were; null if the samples had none. */
    @Nullable
    String time();

    /** The share of all shifts of the streams against each other that agree at least as well. */
    double p();

    /** Whether the window was full. Until then nothing is a detection. */
    boolean ready();

    /** Whether the window was full and p is at most alpha. */
    boolean detection();

    /** Each stream's part. */
    List<StreamRank> streams();

    /**
     * The paper's p_T for two streams, which is {@code count / pairs}.
     *
     * @param x the newest value of the first stream, after its transforms
     * @param count the pairs of moments in the window whose statistic is at least this one
     * @param exact false if the count is only an upper bound, as a precision above 0 allows
     */
    record Pair(
            long tick,
            @Nullable String time,
            double x,
            double y,
            double statistic,
            long count,
            long pairs,
            double p,
            boolean ready,
            boolean detection,
            boolean exact)
            implements Score {
        /** The two values, which have no rank. */
        @Override
        public List<StreamRank> streams() {
            return List.of(new StreamRank("X", x, null, null, false, 1), new StreamRank("Y", y, null, null, false, 1));
        }
    }

    /** The vote of a network. */
    record Vote(long tick, @Nullable String time, double p, boolean ready, boolean detection, List<StreamRank> streams)
            implements Score {}
}
