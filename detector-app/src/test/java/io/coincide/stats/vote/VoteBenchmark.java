package io.coincide.stats.vote;

import io.coincide.stats.Branchless;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Ticks a second on a full window: its upkeep, and the vote on the newest tick and on the one in the middle. */
@Fork(value = 1, jvmArgsAppend = "-Xmx8g")
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class VoteBenchmark {
    /** Independent Gaussian streams, and the vote of their majority. */
    @State(Scope.Thread)
    public static class Network {
        @Param("7")
        public int streams;

        @Param("1000")
        public int window;

        private final SplittableRandom random = new SplittableRandom(1);
        private Vote vote;
        private double[] tick;
        private double[] shares;

        @Setup
        public void prepare() {
            vote = Vote.shared(streams, streams / 2 + 1, 1e-6);
            tick = new double[streams];
            shares = new double[streams];
        }

        private double[] next() {
            for (int stream = 0; stream < streams; stream++) {
                tick[stream] = random.nextGaussian();
            }
            return tick;
        }

        private boolean passes() {
            return vote.ifPassing(shares, streams) != null;
        }
    }

    /** The product's window. */
    @State(Scope.Thread)
    public static class Sorted {
        private RankWindow ranks;
        private BlockRanks[] blocks;
        private long judged;

        @Setup
        public void fill(Network network) {
            ranks = new RankWindow(network.streams, network.window);
            blocks = new BlockRanks[network.streams];
            Arrays.setAll(blocks, stream -> new BlockRanks(ranks, stream, stream));
            judged = network.window;
            ranks.load(() -> {
                while (ranks.size() < network.window) {
                    ranks.add(network.next());
                }
            });
        }

        private boolean lookInBlocks(Network network) {
            int age = network.window / 2;
            long length = Blocks.length(network.window - age);
            ranks.get(age, network.tick);
            judged++;
            for (int stream = 0; stream < network.streams; stream++) {
                blocks[stream].moveTo(judged, age, length);
                network.shares[stream] = (double) blocks[stream].bestRank(network.tick[stream]) / length;
            }
            if (!network.vote.mayPass(network.shares, network.streams)) {
                return false;
            }
            for (int stream = 0; stream < network.streams; stream++) {
                network.shares[stream] = (double) blocks[stream].rank(network.tick[stream], judged, age) / length;
            }
            return network.passes();
        }

        private boolean look(Network network, int age) {
            ranks.get(age, network.tick);
            for (int stream = 0; stream < network.streams; stream++) {
                network.shares[stream] = (double) ranks.rank(stream, network.tick[stream]) / ranks.count(stream);
            }
            return network.passes();
        }
    }

    /** A ring for each stream, in time order. */
    @State(Scope.Thread)
    public static class Rings {
        private double[][] rings;
        private int newest;

        @Setup
        public void fill(Network network) {
            rings = new double[network.streams][network.window];
            for (int i = 0; i < network.window; i++) {
                add(network);
            }
        }

        private void add(Network network) {
            newest = (newest + 1) % network.window;
            double[] tick = network.next();
            for (int stream = 0; stream < tick.length; stream++) {
                rings[stream][newest] = tick[stream];
            }
        }

        private boolean look(Network network, int age) {
            int slot = Math.floorMod(newest - age, network.window);
            for (int stream = 0; stream < network.streams; stream++) {
                network.shares[stream] = (double) rank(rings[stream], rings[stream][slot]) / network.window;
            }
            return network.passes();
        }

        /** Without a jump, as one that is guessed wrong would flatter the subject. */
        private static int rank(double[] ring, double value) {
            double bar = Branchless.bar(value);
            int below = 0;
            for (double other : ring) {
                below += Branchless.below(other, bar);
            }
            return ring.length - below;
        }
    }

    @Benchmark
    public boolean sorted(Network network, Sorted state) {
        state.ranks.add(network.next());
        return state.look(network, 0) | state.lookInBlocks(network);
    }

    @Benchmark
    public boolean centered(Network network, Sorted state) {
        state.ranks.add(network.next());
        return state.look(network, 0) | state.look(network, network.window / 2);
    }

    @Benchmark
    public boolean pass(Network network, Rings state) {
        state.add(network);
        return state.look(network, 0) | state.look(network, network.window / 2);
    }
}
