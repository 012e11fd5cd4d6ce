package io.coincide.stats.vote;

/**
 * Where the second look of a network ranks a tick: in a <i>block</i> of m consecutive ticks that holds it at a random
 * place, drawn for each stream separately.
 *
 * <p>At most j ticks of a block have rank j or better. So if the place is uniform and the stream stationary, the tick
 * has such a rank with a chance of at most j / m. Its share is then a valid p-value, however the stream drifts, and the
 * shares of independent streams are independent. The middle of a window has no such property: a stream that drifts has
 * a share near 1/2 there, always, and many of those look like agreement.
 *
 * <p>The places come from a hash, so that runs repeat. Stored state and published results depend on it.
 */
public final class Blocks {
    private static final int LEADING_DIGITS = 4;

    private Blocks() {}

    /**
     * The length m for a tick that has at least {@code reach} − 1 ticks on either side. It is rounded down to four
     * binary digits, so that one block serves many ticks even while the window grows or shrinks.
     */
    public static long length(long reach) {
        return reach & -step(reach);
    }

    /** For how many ticks the length is sure to stay the same, if the reach changes by one with each. */
    public static long steadyFor(long reach) {
        return Math.min(reach - length(reach) + 1, length(reach) + step(reach) - reach);
    }

    private static long step(long reach) {
        return Math.max(1, Long.highestOneBit(reach) >> (LEADING_DIGITS - 1));
    }

    /** A stream's phase, from 0 to m − 1. It is drawn anew every m ticks, so that no network keeps unlucky ones. */
    public static long phase(int stream, long length, long tick) {
        return Long.remainderUnsigned(mix(mix(mix(stream) + length) + tick / length), length);
    }

    /** The first tick of the block. As the phase runs through its values, the tick takes each place once. */
    public static long start(long tick, long length, long phase) {
        return tick - (tick + phase) % length;
    }

    /** The first output of the generator SplitMix64 from a seed. */
    private static long mix(long seed) {
        long z = seed + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
