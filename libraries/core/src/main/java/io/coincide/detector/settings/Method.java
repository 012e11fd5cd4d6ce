package io.coincide.detector.settings;

/**
 * The three ways in which a detector can work. Which one it is follows from the settings, and is decided here alone.
 */
public enum Method {
    /** The paper's count over all shifts of two streams. */
    PAIR(Settings.MAX_WINDOW, 40),

    /** The vote on ranks, for any number of streams. */
    VOTE(Settings.MAX_WINDOW, 40),

    /** The vote on lists of hits. Empty ticks hold zeros that stay zeros, so they take no time and no memory. */
    SPARSE_VOTE(1_000_000_000_000_000L, 0);

    private final long longestWindow;

    /** What one stream's tick takes in a full window: its feature, its place in the index, and room to rebuild. */
    final int bytesPerValue;

    Method(long longestWindow, int bytesPerValue) {
        this.longestWindow = longestWindow;
        this.bytesPerValue = bytesPerValue;
    }

    static Method of(Alignment alignment, Preparation preparation, Evidence evidence) {
        if (!(evidence.psi() instanceof Evidence.Psi.OfRanks)) {
            return PAIR;
        }
        boolean zerosStay = evidence.features().items().stream().allMatch(Feature.Standard.class::isInstance)
                && preparation.transforms().items().stream().noneMatch(steps -> steps.contains(Transform.RETURNS));
        return alignment.fills() && zerosStay ? SPARSE_VOTE : VOTE;
    }

    /** Whether results and stored state are a network's, with a rank for each stream, and not a pair's. */
    public boolean votes() {
        return this != PAIR;
    }

    long longestWindow() {
        return longestWindow;
    }
}
