package io.coincide.detector;

import io.coincide.detector.settings.Preparation;
import io.coincide.detector.state.Store;
import io.coincide.model.Sample;
import io.coincide.model.Side;

/**
 * The recent joined samples of a pair, from which its window is built again.
 *
 * <p>The samples after the transforms are what a restart needs: the ticks that a transform drops can be any number, so
 * no bounded stretch of raw samples would do. The raw ones are kept as well, for a restart with other transforms.
 */
final class History {
    private final Transformer x;
    private final Transformer y;
    private final boolean transforms;
    private final int lag;
    private final long depth;
    private final RowLog samples;
    private final RowLog raw;
    private double newestX;
    private double newestY;

    /** Keeps enough for a window of {@code window} samples, or nothing if that is 0. */
    History(Preparation preparation, int window, Store store) {
        x = new Transformer(preparation.x());
        y = new Transformer(preparation.y());
        transforms = !preparation.x().isEmpty() || !preparation.y().isEmpty();
        lag = preparation.lag();
        depth = window == 0 ? 0 : window + (long) Math.abs(lag);
        samples = new RowLog(store, Store.Part.SAMPLES, 2);
        raw = new RowLog(store, Store.Part.RAW, 2);
    }

    /** Takes a joined tick, and returns false if it is dropped as undefined. Otherwise see {@link #x()}. */
    boolean add(double rawX, double rawY) {
        if (transforms && depth > 0) {
            raw.append().setReal(0, rawX).setReal(1, rawY).keepLast(depth + Preparation.MAX_STEPS);
        }
        newestX = x.apply(rawX);
        newestY = y.apply(rawY);
        boolean defined = Sample.usable(newestX) && Sample.usable(newestY);
        if (defined && depth > 0) {
            samples.append().setReal(0, newestX).setReal(1, newestY).keepLast(depth);
        }
        return defined;
    }

    /** The newest X after the transforms. */
    double x() {
        return newestX;
    }

    double y() {
        return newestY;
    }

    /** The samples that a window built from this history holds. */
    int filled() {
        return (int) Math.max(0, samples.size() - Math.abs(lag));
    }

    /** One side's kept samples, oldest first, before the lag. */
    double[] column(Side side) {
        return column(samples, side);
    }

    /** One side of the window, oldest first. */
    double[] window(Side side) {
        int skip = (side == Side.X) == (lag > 0) ? 0 : Math.abs(lag);
        return column(samples, side, samples.start() + skip, filled());
    }

    private static double[] column(RowLog log, Side side) {
        return column(log, side, log.start(), (int) log.size());
    }

    private static double[] column(RowLog log, Side side, long from, int length) {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = log.getReal(from + i, side == Side.X ? 0 : 1);
        }
        return values;
    }

    long bytes() {
        return samples.bytes() + (transforms ? raw.bytes() : 0);
    }

    void save(StateWriter head) {
        head.flag(transforms);
        x.save(head);
        y.save(head);
        samples.save(head);
        raw.save(head);
    }

    /** With other transforms than were saved, runs the raw samples through the new ones. */
    void restore(StateReader head, boolean sameTransforms) {
        boolean hadTransforms = head.flag();
        x.restore(head, sameTransforms);
        y.restore(head, sameTransforms);
        samples.restore(head);
        raw.restore(head);
        if (sameTransforms) {
            samples.keepLast(depth);
            return;
        }
        double[] xs = column(hadTransforms ? raw : samples, Side.X);
        double[] ys = column(hadTransforms ? raw : samples, Side.Y);
        samples.keepLast(0);
        raw.keepLast(0);
        for (int i = 0; i < xs.length; i++) {
            add(xs[i], ys[i]);
        }
    }
}
