package io.coincide.kafka;

import io.coincide.model.Side;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Sends the test feeds at a steady rate from a thread of its own, with Y some ticks behind so that samples wait. */
final class Load implements AutoCloseable {
    private static final int Y_BEHIND = 30;
    private static final long MOST_RECORDS = 6_000_000;

    private final Lab lab;
    private final List<String> pairs;
    private final CompletableFuture<Long> sent;
    private volatile boolean stopped;

    Load(Lab lab, List<String> pairs, int ticksPerSecond) {
        this.lab = lab;
        this.pairs = pairs;
        sent = CompletableFuture.supplyAsync(() -> send(ticksPerSecond), task -> new Thread(task, "load").start());
    }

    private long send(int ticksPerSecond) {
        int step = Math.max(1, ticksPerSecond / 50);
        lab.feed(pairs, 0, Y_BEHIND, Side.X);
        long tick = 0;
        for (; !stopped && tick * pairs.size() < MOST_RECORDS; tick += step) {
            lab.feed(pairs, tick + Y_BEHIND, tick + Y_BEHIND + step, Side.X);
            lab.feed(pairs, tick, tick + step, Side.Y);
            LockSupport.parkNanos(1_000_000_000L * step / ticksPerSecond);
        }
        lab.feed(pairs, tick, tick + Y_BEHIND, Side.Y);
        return tick + Y_BEHIND;
    }

    /** Stops, and returns the ticks that each pair has had. */
    long finish() {
        stopped = true;
        return sent.join();
    }

    @Override
    public void close() {
        finish();
    }
}
