package io.coincide.simulate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Independent streams of the paper's process, without end, in which chosen ticks are raised. A stream's noise depends
 * on ρ, the seed and its place alone, so neither planting nor further streams change any other value. Not thread-safe.
 */
public final class PlantedStreams {
    private final List<ResettingWalk> walks;
    private final LongFunction<Planted> plan;
    private final double deviation;
    private final double[] values;
    private long tick = -1;

    /** The plan says what to plant at each tick, such as {@link #every}. Ticks count from 0. */
    public PlantedStreams(int streams, double rho, long seed, LongFunction<Planted> plan) {
        SplittableRandom seeds = new SplittableRandom(seed);
        this.walks = IntStream.range(0, streams)
                .mapToObj(stream -> new ResettingWalk(rho, seeds.nextLong()))
                .toList();
        this.plan = plan;
        this.deviation = walks.get(0).deviation();
        this.values = new double[streams];
    }

    /** A plan that plants these in turn for ever, {@code spacing} ticks apart from tick {@code first} on. */
    public static LongFunction<Planted> every(long first, long spacing, List<Planted> turns) {
        return tick -> tick >= first && (tick - first) % spacing == 0
                ? turns.get((int) ((tick - first) / spacing % turns.size()))
                : Planted.NOTHING;
    }

    /** Moves to the next tick, and returns what was planted there. */
    public Planted next() {
        Planted planted = plan.apply(++tick);
        for (int stream = 0; stream < values.length; stream++) {
            values[stream] = walks.get(stream).next() + (planted.raises(stream) ? planted.size() * deviation : 0);
        }
        return planted;
    }

    public int size() {
        return values.length;
    }

    public long tick() {
        return tick;
    }

    public double value(int stream) {
        return values[stream];
    }
}
