package io.coincide.detector.state;

/** The rows of a stream's queue from {@code start} up to {@code end}, as far as their ticks are above one. */
public record Revoked(long start, long end, long above) {}
