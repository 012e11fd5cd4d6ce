package io.coincide.model;

/** One of the two detectors of a pair. */
public enum Side {
    X,
    Y;

    public Side other() {
        return this == X ? Y : X;
    }
}
