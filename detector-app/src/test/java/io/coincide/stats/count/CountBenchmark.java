package io.coincide.stats.count;

import io.coincide.stats.Noise;
import io.coincide.stats.Statistic;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Ticks a second on a full window: its upkeep, and the count of the newest pair. */
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class CountBenchmark {
    /** Two independent streams. They repeat, but with a period longer than the window, which adds no ties. */
    @State(Scope.Thread)
    public static class Feed {
        @Param("SUM")
        public Statistic statistic;

        @Param("GAUSSIAN")
        public Noise noise;

        @Param("10000")
        public int window;

        @Param("1e-8")
        public double alpha;

        private double[] fs;
        private double[] gs;
        private int tick;

        @Setup
        public void generate() {
            Random random = new Random(1);
            fs = noise.take(random, window + 100_003);
            gs = noise.take(random, fs.length);
            tick = window - 1;
        }

        private void advance() {
            tick = tick + 1 == fs.length ? 0 : tick + 1;
        }

        private double[] firstWindow(double[] side) {
            return Arrays.copyOf(side, window);
        }
    }

    /** The product's window. */
    @State(Scope.Thread)
    public static class Indexed {
        private ShiftWindow window;
        private long limit;

        @Setup
        public void fill(Feed feed) {
            window = new ShiftWindow(feed.statistic, feed.window);
            window.load(feed.firstWindow(feed.fs), feed.firstWindow(feed.gs), feed.window);
            limit = (long) (feed.alpha * feed.window * feed.window);
        }

        /** With the two ranks, which the detector reads on every tick. */
        private long slide(Feed feed) {
            feed.advance();
            window.add(feed.fs[feed.tick], feed.gs[feed.tick]);
            return window.rankX(0) + window.rankY(0);
        }
    }

    /** Two sorted arrays. */
    @State(Scope.Thread)
    public static class Sorted {
        private PlainWalk walk;

        @Setup
        public void fill(Feed feed) {
            walk = new PlainWalk(feed.statistic, feed.firstWindow(feed.fs), feed.firstWindow(feed.gs));
        }
    }

    /** Two rings in time order. */
    @State(Scope.Thread)
    public static class Unsorted {
        private double[] fs;
        private double[] gs;
        private int slot;

        @Setup
        public void fill(Feed feed) {
            fs = feed.firstWindow(feed.fs);
            gs = feed.firstWindow(feed.gs);
        }
    }

    @Benchmark
    public long exact(Feed feed, Indexed state) {
        return state.slide(feed) + state.window.count(0);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-Dcoincide.vector=false")
    public long scalar(Feed feed, Indexed state) {
        return exact(feed, state);
    }

    @Benchmark
    public long precision(Feed feed, Indexed state) {
        long ranks = state.slide(feed);
        long count = state.window.countIfAtMost(0, state.limit);
        return ranks + (count >= 0 ? count : state.window.upperBound(0, 0.01));
    }

    @Benchmark
    public long detections(Feed feed, Indexed state) {
        return state.slide(feed) + state.window.countIfAtMost(0, state.limit);
    }

    @Benchmark
    public long plainWalk(Feed feed, Sorted state) {
        feed.advance();
        return state.walk.score(feed.fs[feed.tick], feed.gs[feed.tick]);
    }

    @Benchmark
    public long doubleLoop(Feed feed, Unsorted state) {
        feed.advance();
        state.slot = (state.slot + 1) % feed.window;
        state.fs[state.slot] = feed.fs[feed.tick];
        state.gs[state.slot] = feed.gs[feed.tick];
        return DoubleLoop.count(feed.statistic, state.fs, state.gs, state.slot);
    }
}
