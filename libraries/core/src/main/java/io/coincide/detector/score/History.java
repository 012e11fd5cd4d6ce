package io.coincide.detector.score;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Transform;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Slots;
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

    private final Transform[][] steps;
    private final boolean transforms;
    private final Network network;
    private final int lag;
    private final long depth;
    private final TickLog samples;
    private final TickLog raw;
    private final double[] newest;

    /** For each stream, the previous input of each transform. */
    private final double[][] previous;

    private boolean hasRaw;

    /** Keeps enough for a window of so many ticks; without {@code remembers}, it only counts them. */
    public History(Network network, Preparation preparation, long window, boolean remembers, Slots slots, Store store) {
        hasRaw = slots.get(HeadLayout.HAS_RAW);

        int streams = network.size();
        steps = new Transform[streams][];
        Arrays.setAll(steps, stream -> preparation.transforms().of(stream).toArray(new Transform[0]));
        transforms = preparation.transformsAny();
        this.network = network;
        lag = preparation.lag();
        depth = window + Math.abs(lag);
        previous = new double[streams][];
        Arrays.setAll(previous, stream -> slots.of(stream).get(HeadLayout.PREVIOUS));
        boolean runs = slots.votes();
        samples = new TickLog(
                store,
                Part.SAMPLES,
                slots.get(HeadLayout.SAMPLE_ROWS),
                slots.get(HeadLayout.SAMPLE_TICKS),
                streams,
                runs,
                remembers);
        raw = new TickLog(
                store,
                Part.RAW,
                slots.get(HeadLayout.RAW_ROWS),
                slots.get(HeadLayout.RAW_TICKS),
                streams,
                runs,
                remembers);
        newest = new double[streams];
    }

    /** Drops what a shorter window than it was saved with has no use for. */
    void trim() {
        samples.keepLast(depth);
    }

    /** Runs what was kept through the transforms, which may be others than it was saved with. */
    public void transformAgain() {
        Consumer<ObjLongConsumer<double[]>> kept = (hasRaw ? raw : samples).content();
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
        hasRaw = transforms;
        for (int stream = 0; stream < steps.length; stream++) {
            previous[stream] = new double[steps[stream].length];
            Arrays.fill(previous[stream], Double.NaN);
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

        for (int stream = 0; stream < steps.length; stream++) {
            double[] before = previous[stream];
            double result = values[stream];
            for (int i = 0; !Double.isNaN(values[stream]) && i < before.length; i++) {
                double input = result;
                result = steps[stream][i].apply(input, before[i]);
                before[i] = input;
            }
            newest[stream] = Sample.usable(result) ? result : Double.NaN;
        }
        return network.isQuorum(stream -> !Double.isNaN(newest[stream]));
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

    void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.HAS_RAW, hasRaw);
        for (int stream = 0; stream < previous.length; stream++) {
            slots.of(stream).set(HeadLayout.PREVIOUS, previous[stream]);
        }
        samples.save(deletions);
        raw.save(deletions);
    }
}
