package io.coincide.replay;

import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays two recordings into a feed, in the order of their ticks, at a chosen speed and in blocks of a chosen size. */
public final class Playback {
    private static final int SAMPLES_BETWEEN_PAUSES = 1024;

    private final Grid grid;
    private final double speed;
    private final int blockSize;

    /** A speed of 1 is real time, and 0 is as fast as Kafka takes it. */
    public Playback(Grid grid, double speed, int blockSize) {
        this.grid = grid;
        this.speed = speed;
        this.blockSize = blockSize;
    }

    /** Returns the number of samples. Each supplier gives its last sample as {@code final}, and then null. */
    public long play(Supplier<@Nullable Sample> xs, Supplier<@Nullable Sample> ys, SampleSink feed) {
        Block xBlock = new Block(Side.X, feed);
        Block yBlock = new Block(Side.Y, feed);
        Sample x = xs.get();
        Sample y = ys.get();
        Sample first = null;
        long start = System.nanoTime();
        for (long played = 0; ; played++) {
            boolean takesX = y == null || (x != null && grid.tick(x) <= grid.tick(y));
            Sample next = takesX ? x : y;
            if (next == null) {
                return played;
            }
            first = first == null ? next : first;
            if (speed > 0) {
                double due = nanosBetween(first, next) / speed;
                for (double left; (left = due - (double) (System.nanoTime() - start)) > 0; ) {
                    feed.idle(Duration.ofNanos((long) Math.max(left, 1e6)));
                }
            }
            if (played % SAMPLES_BETWEEN_PAUSES == 0) {
                feed.idle(Duration.ZERO);
            }
            (takesX ? xBlock : yBlock).add(next);
            x = takesX ? xs.get() : x;
            y = takesX ? y : ys.get();
        }
    }

    private double nanosBetween(Sample from, Sample to) {
        Time a = from.time();
        Time b = to.time();
        if (a != null && b != null) {
            return (double) b.nanos() - (double) a.nanos();
        }
        double seconds = grid.seconds()
                .orElseThrow(() -> new UsageException("--speed needs to know how long a tick is; give --rate."));
        return (double) (grid.tick(to) - grid.tick(from)) * seconds * 1e9;
    }

    /** Gathers one side's samples for as long as their ticks are consecutive. */
    private final class Block {
        private final Side side;
        private final SampleSink feed;
        private final double[] values = new double[blockSize];
        private @Nullable Sample head;
        private long lastTick;
        private int size;

        Block(Side side, SampleSink feed) {
            this.side = side;
            this.feed = feed;
        }

        void add(Sample sample) {
            long tick = grid.tick(sample);
            if (tick <= lastTick || tick - 1 != lastTick || sample.size() > 1) {
                flush(false);
            }
            if (sample.size() > 1) {
                feed.send(side, sample);
                return;
            }
            head = head == null ? sample : head;
            lastTick = tick;
            values[size++] = sample.value(0);
            if (size == blockSize || sample.closes()) {
                flush(sample.closes());
            }
        }

        private void flush(boolean closes) {
            if (head != null) {
                feed.send(side, new Sample(head.tick(), head.time(), Arrays.copyOf(values, size), closes));
            }
            head = null;
            size = 0;
        }
    }
}
