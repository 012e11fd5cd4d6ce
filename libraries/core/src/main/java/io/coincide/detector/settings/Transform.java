package io.coincide.detector.settings;

/** One step applied to a side's joined values. An undefined result is NaN or infinite, and stays so in later steps. */
public enum Transform {
    DIFF,
    RETURNS,
    ABS,
    SQUARE,
    NEGATE;

    /** {@code previous} is this step's input at the previous joined tick, or NaN at the first. */
    public double apply(double value, double previous) {
        return switch (this) {
            case DIFF -> value - previous;
            case RETURNS -> (value - previous) / previous;
            case ABS -> Math.abs(value);
            case SQUARE -> value * value;
            case NEGATE -> -value;
        };
    }
}
