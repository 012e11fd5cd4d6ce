package io.coincide.simulate;

import io.coincide.model.Progress;
import io.coincide.stats.Statistic;
import io.coincide.stats.whole.EventSearch;
import io.coincide.stats.whole.Synchronicity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The experiments of the paper's section 5, run through the code that the commands use. Each trial draws two series
 * of {@link #LENGTH} values from a seed of its own, so the results do not depend on the number of cores.
 */
public final class PaperExperiments {
    public static final int LENGTH = 100;
    /** The values of ρ at which the paper tests for events. */
    private static final List<Double> RHOS = List.of(0.01, 0.05, 0.1, 0.5);
    /** Those at which it also tests for synchronicity. */
    private static final List<Double> SYNC_RHOS = List.of(0.05, 0.5);

    private static final int BATCH = 200;

    /** The tests that the paper applies to a trial. */
    public enum Method {
        EVENT_IN_MIDDLE("Event t=T/2"),
        EVENT_AT_END("Event t=T"),
        SYNC_4("Sync w=4"),
        SYNC_4_INFLATED("w=4, ε=0.1"),
        SYNC_20("Sync w=20"),
        SYNC_20_INFLATED("w=20, ε=0.1"),
        CORRELATION("Sync correlation");

        private final String label;

        Method(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        private double p(double[] x, double[] y) {
            return switch (this) {
                case EVENT_IN_MIDDLE -> event(x, y, LENGTH / 2);
                case EVENT_AT_END -> event(x, y, LENGTH);
                case SYNC_4 -> alternating(x, y, 4, 0);
                case SYNC_4_INFLATED -> alternating(x, y, 4, 0.1);
                case SYNC_20 -> alternating(x, y, 20, 0);
                case SYNC_20_INFLATED -> alternating(x, y, 20, 0.1);
                case CORRELATION -> orOne(Synchronicity.correlation(x, y, 0, -1));
            };
        }
    }

    /** The trials of one method on one kind of data. {@code aligned} is false where X and Y are independent. */
    @SuppressWarnings("ArrayRecordComponent") // Outcomes are never compared.
    public record Outcome(String data, boolean aligned, Method method, double[] pValues) {
        /** The share of the trials with p ≤ alpha. */
        public double share(double alpha) {
            return (double) Arrays.stream(pValues).filter(p -> p <= alpha).count() / pValues.length;
        }
    }

    private final int trials;
    private final long seed;
    private final Progress progress;

    public PaperExperiments(int trials, long seed, Progress progress) {
        this.trials = trials;
        this.seed = seed;
        this.progress = progress;
    }

    /** Section 5.1 in full. */
    public List<Outcome> simulations() {
        List<Outcome> outcomes = new ArrayList<>();
        for (double rho : RHOS) {
            for (Method method : Method.values()) {
                boolean event = method == Method.EVENT_IN_MIDDLE || method == Method.EVENT_AT_END;
                if (event || (method != Method.CORRELATION && SYNC_RHOS.contains(rho))) {
                    outcomes.add(simulated(rho, method));
                }
            }
        }
        return outcomes;
    }

    /** One method on independent streams of the paper's process. */
    public Outcome simulated(double rho, Method method) {
        return run("ρ = " + rho, false, method, random -> method.p(walk(rho, random), walk(rho, random)));
    }

    /**
     * Section 5.2 on two joined series of at least {@link #LENGTH} values: pieces that start at independent times, and
     * then pieces that start together.
     */
    public List<Outcome> recorded(String data, double[] x, double[] y) {
        int starts = x.length - LENGTH + 1;
        List<Outcome> outcomes = new ArrayList<>();
        for (boolean aligned : new boolean[] {false, true}) {
            for (Method method : List.of(Method.EVENT_IN_MIDDLE, Method.EVENT_AT_END, Method.CORRELATION)) {
                outcomes.add(run(data, aligned, method, random -> {
                    int xStart = random.nextInt(starts);
                    int yStart = aligned ? xStart : random.nextInt(starts);
                    return method.p(
                            Arrays.copyOfRange(x, xStart, xStart + LENGTH),
                            Arrays.copyOfRange(y, yStart, yStart + LENGTH));
                }));
            }
        }
        return outcomes;
    }

    private Outcome run(String data, boolean aligned, Method method, ToDoubleFunction<SplittableRandom> trial) {
        long[] seeds = new SplittableRandom(seed).longs(trials).toArray();
        double[] values = new double[trials];
        for (int from = 0; from < trials; from += BATCH) {
            int to = Math.min(trials, from + BATCH);
            IntStream.range(from, to)
                    .parallel()
                    .forEach(k -> values[k] = trial.applyAsDouble(new SplittableRandom(seeds[k])));
            progress.report(data + ": " + method.label(), "trials", to, trials);
        }
        return new Outcome(data, aligned, method, values);
    }

    private static double[] walk(double rho, SplittableRandom random) {
        ResettingWalk walk = new ResettingWalk(rho, random.nextLong());
        return DoubleStream.generate(walk::next).limit(LENGTH).toArray();
    }

    private static double event(double[] x, double[] y, int t) {
        return EventSearch.of(Statistic.SUM, x, y, -1).at(t - 1).p();
    }

    /** The paper's ψ that looks only at the seam of the circle, which makes it unstable for a small w. */
    private static double alternating(double[] x, double[] y, int w, double epsilon) {
        return orOne(Synchronicity.general(x, y, (a, b) -> (seam(a, w) + seam(b, w)) / w, epsilon, -1));
    }

    private static double seam(double[] series, int w) {
        double sum = series[series.length - 1];
        for (int t = 1; t < w; t++) {
            sum += t % 2 == 0 ? series[t - 1] : -series[t - 1];
        }
        return sum * sum;
    }

    /** A constant piece is no evidence. */
    private static double orOne(Optional<Synchronicity.Result> result) {
        return result.map(Synchronicity.Result::p).orElse(1.0);
    }
}
