package io.coincide.model;

/** The settings and commands that messages refer to, as the command line spells them. See {@link JavaSpelling}. */
public enum Setting {
    AGGREGATE,
    ALPHA,
    BIN,
    CLUSTER,
    DELTA,
    FAR,
    FORGET,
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
    RESET,
    SAMPLE_RATE,
    SECOND_LOOK,
    SITE,
    SLIDES,
    STATISTIC,
    SYNC,
    SYNC_EVERY,
    SYNC_STATISTIC,
    TRANSFORM,
    WINDOW,
    WITHIN;

    /** The setting with a value, as a user would give it. */
    public String of(Object value) {
        return spell(Words.of(this) + " " + (value instanceof Enum<?> constant ? Words.of(constant) : value));
    }

    @Override
    public String toString() {
        return spell(Words.of(this));
    }

    private String spell(String words) {
        return this == RESET || this == SYNC || this == FORGET ? "'coincide " + words + "'" : "--" + words;
    }
}
