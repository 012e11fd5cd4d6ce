package io.coincide.model;

/** How the samples of one bin become one value. They combine in the order of their arrival. */
public enum Aggregate {
    MEAN,
    SUM,
    MAX,
    COUNT;

    public double fold(double soFar, double value) {
        return this == MAX ? Math.max(soFar, value) : soFar + value;
    }

    public double finish(double folded, long samples) {
        return switch (this) {
            case MEAN -> folded / (double) samples;
            case SUM, MAX -> folded;
            case COUNT -> (double) samples;
        };
    }
}
