package io.coincide.detector.score;

import io.coincide.detector.settings.PairMethod;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Look;
import io.coincide.stats.Extreme;
import org.jspecify.annotations.Nullable;

/**
 * The features of the last n stretches, with the index that tests any one of them against the rest. A stretch is named
 * by its age: 0 is the newest. All of this follows from the {@link History}, and none of it is stored.
 */
sealed interface Window permits PairWindow, VoteWindow {
    /** Builds the window that the history leads to, and leaves {@code stretches} at its end. */
    static Window of(Settings settings, History history, Stretches stretches) {
        if (settings.method() instanceof PairMethod) {
            return new PairWindow(settings, history, stretches);
        }
        return switch (settings.secondLook()) {
            case BLOCKS -> new BlockWindow(settings, history, stretches);
            case CENTERED -> new VoteWindow(settings, history, stretches);
        };
    }

    /** Adds the newest stretch, and drops the oldest if the window is full. */
    void add(Stretches stretches);

    /** Drops the oldest stretches beyond a number. */
    void keepNewest(long stretches);

    long size();

    /** The exact test. */
    Look look(long age);

    /** The exact test if p is at most alpha, and else null, which is mostly far cheaper to find out. */
    @Nullable
    Look ifPassing(long age);

    /** The second look, at the stretch that has this index since the window was last empty. Indexes must rise. */
    default Look lookAgain(long age, long index) {
        return look(age);
    }

    /** The second look if its p is at most alpha, and else null. */
    default @Nullable Look ifPassingAgain(long age, long index) {
        return ifPassing(age);
    }

    /** As {@link #quietFor}, for the second look. */
    default long quietAgainFor(long age, long index) {
        return quietFor(age);
    }

    /** A sentence if the window shows coincidences so frequent that they hide each other, and else empty. */
    default String crowding(Settings settings) {
        return "";
    }

    /** Whether a look that was just taken has a p of at most alpha. */
    boolean passes(Look look);

    /** The test of the newest stretch, in which a p above alpha may be overstated by the precision. */
    default Look roughLook(double precision) {
        return look(0);
    }

    /** Whether {@link #roughLook} is any faster. */
    default boolean canBeRough() {
        return false;
    }

    /** The rank of a stream's newest feature, as if it had one in every stretch; the largest long if it is absent. */
    long newestRank(int stream);

    /** A stream's most extreme feature; null if it is absent at the newest tick. */
    @Nullable
    Extreme extreme(int stream);

    /** Whether p could be at most alpha if each stream that is present had the given rank. */
    boolean couldPass(long[] ranks);

    /** How many stretches from this one on are empty, and sure not to pass while the window moves by as many. */
    default long quietFor(long age) {
        return 0;
    }

    /** Adds so many copies of the newest stretch, which must be quiet. */
    default void repeat(long stretches) {
        throw new IllegalStateException("no stretch of this window is quiet");
    }

    long bytes();
}
