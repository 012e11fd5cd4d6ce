package io.coincide.model;

/** The settings that messages refer to. How a user spells one is known here, and nowhere in the detector. */
public enum Setting {
    AGGREGATE,
    ALPHA,
    BIN,
    CLUSTER,
    DELTA,
    GRACE,
    LAG,
    MAX_GAP,
    MAX_JUMP,
    MAX_WAITING,
    MISSING,
    ON_REWIND,
    PRECISION,
    QUORUM,
    RATE,
    REPARTITION,
    SAMPLE_RATE,
    SLIDES,
    STATISTIC,
    SYNC_EVERY,
    SYNC_STATISTIC,
    TRANSFORM,
    WINDOW,
    WITHIN;

    /** The setting with a value, as a user would give it. */
    public String of(Object value) {
        return this + " " + (value instanceof Enum<?> constant ? Words.of(constant) : value);
    }

    @Override
    public String toString() {
        return "--" + Words.of(this);
    }
}
