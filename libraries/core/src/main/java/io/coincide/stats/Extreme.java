package io.coincide.stats;

/** The most extreme feature in one stream's window, and how often it occurs there. */
public record Extreme(double value, long ties) {}
