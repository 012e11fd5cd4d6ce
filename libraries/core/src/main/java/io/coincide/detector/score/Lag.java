package io.coincide.detector.score;

/** Pairs the first of two streams at position k with the second at k + L, by delaying the one that leads. */
public final class Lag {
    private final int delayed;
    private final double[] ring;
    private double[] values = new double[2];
    private long seen;

    public Lag(int lag) {
        delayed = lag > 0 ? 0 : 1;
        ring = new double[Math.abs(lag)];
    }

    /** Takes the next position, and returns whether it completes a tick. If so, see {@link #values}. */
    public boolean add(double[] tick) {
        if (ring.length == 0) {
            values = tick;
            return true;
        }
        int slot = (int) (seen++ % ring.length);
        values[delayed] = ring[slot];
        values[1 - delayed] = tick[1 - delayed];
        ring[slot] = tick[delayed];
        return seen > ring.length;
    }

    public double[] values() {
        return values;
    }

    long bytes() {
        return 8L * ring.length;
    }
}
