package io.coincide.simulate;

/**
 * What a tick holds besides noise.
 *
 * @param stream the one that a glitch raises
 * @param size what is added, in standard deviations of the process
 */
public record Planted(Kind kind, int stream, double size) {
    public static final Planted NOTHING = new Planted(Kind.NOTHING, 0, 0);

    /** An event raises every stream, and a glitch one. */
    public enum Kind {
        NOTHING,
        EVENT,
        GLITCH
    }

    public static Planted event(double size) {
        return new Planted(Kind.EVENT, 0, size);
    }

    public static Planted glitch(int stream, double size) {
        return new Planted(Kind.GLITCH, stream, size);
    }

    boolean raises(int which) {
        return kind == Kind.EVENT || (kind == Kind.GLITCH && stream == which);
    }
}
