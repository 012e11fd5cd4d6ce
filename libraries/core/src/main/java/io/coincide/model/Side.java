package io.coincide.model;

/** One of the two detectors of a pair. */
public enum Side {
    X,
    Y;

    /** Its number among the streams. */
    public int stream() {
        return this == X ? 0 : 1;
    }
}
