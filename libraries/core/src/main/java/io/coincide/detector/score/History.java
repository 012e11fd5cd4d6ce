package io.coincide.detector.score;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Transform;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.TickLog;
import io.coincide.model.Sample;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * The transforms, and the recent joined ticks from which the window is built again.
 *
 * <p>The ticks after the transforms are what a restart needs: those that a transform drops can be any number, so no
 * bounded stretch of raw ones would do. The raw ones are kept as well, for a restart with other transforms.
 */
public final class History {
    private final Head head;
    private final Transform[][] steps;
    private final boolean transforms;
    private final int quorum;
    private final int lag;
    private final long depth;
    private final TickLog samples;
    private final TickLog raw;
    private final double[] newest;

    /** Keeps enough for a window of so many ticks; without {@code remembers}, it only counts them. */
    public History(Network network, Preparation preparation, long window, boolean remembers, Head head, Store store) {
        this.head = head;
        int streams = network.size();
        steps = new Transform[streams][];
        Arrays.setAll(steps, stream -> preparation.transforms().of(stream).toArray(new Transform[0]));
        transforms = preparation.transformsAny();
        quorum = network.quorum();
        lag = preparation.lag();
        depth = window + Math.abs(lag);
        samples = new TickLog(store, Part.SAMPLES, head.samples, streams, head.vote, remembers);
        raw = new TickLog(store, Part.RAW, head.raw, streams, head.vote, remembers);
        newest = new double[streams];
    }

    /** Drops what a shorter window than it was saved with has no use for. */
    void trim() {
        samples.keepLast(depth);
    }

    /** Runs what was kept through the transforms, which may be others than it was saved with. */
    public void transformAgain() {
        Consumer<ObjLongConsumer<double[]>> kept = (head.hasRaw ? raw : samples).content();
        clear();
        kept.accept((values, ticks) -> {
            // From here on the transforms give nothing new.
            long singly = Math.min(ticks, Preparation.MAX_STEPS + 1);
            boolean defined = false;
            for (long i = 0; i < singly; i++) {
                defined = add(values);
            }
            if (defined && ticks > singly) {
                repeat(ticks - singly);
            }
        });
    }

    public void clear() {
        samples.keepLast(0);
        raw.keepLast(0);
        head.hasRaw = transforms;
        for (int stream = 0; stream < steps.length; stream++) {
            double[] previous = new double[steps[stream].length];
            Arrays.fill(previous, Double.NaN);
            head.streams.get(stream).previous = previous;
        }
    }

    /** Takes a joined tick, and returns false if too few streams have a value after the transforms. */
    public boolean add(double[] values) {
        if (!transforms) {
            System.arraycopy(values, 0, newest, 0, newest.length);
        } else if (!transform(values)) {
            return false;
        }
        samples.append(newest);
        samples.keepLast(depth);
        return true;
    }

    private boolean transform(double[] values) {
        raw.append(values);
        raw.keepLast(depth + Preparation.MAX_STEPS);
        int defined = 0;
        for (int stream = 0; stream < steps.length; stream++) {
            double[] previous = head.streams.get(stream).previous;
            double result = values[stream];
            for (int i = 0; !Double.isNaN(values[stream]) && i < previous.length; i++) {
                double input = result;
                result = steps[stream][i].apply(input, previous[i]);
                previous[i] = input;
            }
            newest[stream] = Sample.usable(result) ? result : Double.NaN;
            defined += Sample.usable(result) ? 1 : 0;
        }
        return defined >= quorum;
    }

    /** Adds so many copies of the newest tick, which no longer changes the transforms. */
    void repeat(long ticks) {
        samples.repeat(ticks);
        samples.keepLast(depth);
        if (transforms) {
            raw.repeat(ticks);
            raw.keepLast(depth + Preparation.MAX_STEPS);
        }
    }

    /** The newest tick after the transforms. */
    public double[] newest() {
        return newest;
    }

    /** The ticks that a window built from this history holds. */
    long filled() {
        return Math.max(0, samples.size() - Math.abs(lag));
    }

    /** Visits the kept ticks before the lag, oldest first, each with the number of times that it occurs in a row. */
    void forEach(ObjLongConsumer<double[]> visitor) {
        samples.content().accept(visitor);
    }

    /** Both sides of a pair's window, oldest first. */
    double[][] pairWindow() {
        double[][] sides = new double[2][(int) filled()];
        Lag delay = new Lag(lag);
        int[] size = {0};
        forEach((values, ticks) -> {
            for (long i = 0; i < ticks; i++) {
                if (delay.add(values)) {
                    sides[0][size[0]] = delay.values()[0];
                    sides[1][size[0]++] = delay.values()[1];
                }
            }
        });
        return sides;
    }

    long bytes() {
        return samples.bytes() + (transforms ? raw.bytes() : 0);
    }

    void save(Deletions deletions) {
        samples.save(deletions);
        raw.save(deletions);
    }
}
