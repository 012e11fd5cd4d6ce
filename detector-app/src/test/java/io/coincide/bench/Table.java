package io.coincide.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/**
 * Measurements as ratios to a baseline. The baseline and its subjects take turns for several <i>rounds</i>, so a slow
 * minute of the machine hits both. A ratio is taken within each round, and shown as the median with its range.
 */
final class Table {
    /** One way to do the work. Each call measures it in a new process. */
    record Variant(String name, Callable<Double> measure) {}

    private final int rounds;
    private final List<String> lines = new ArrayList<>();

    Table(String unit, int rounds) {
        this.rounds = rounds;
        row("Case", "Subject", "Baseline", "Subject, " + unit, "Baseline, " + unit, "Ratio");
        row("---", "---", "---", "---", "---", "---");
    }

    void compare(String name, Variant baseline, Variant... subjects) throws Exception {
        double[] base = new double[rounds];
        double[][] results = new double[subjects.length][rounds];
        for (int round = 0; round < rounds; round++) {
            base[round] = baseline.measure.call();
            for (int i = 0; i < subjects.length; i++) {
                results[i][round] = subjects[i].measure.call();
            }
        }
        for (int i = 0; i < subjects.length; i++) {
            double[] result = results[i];
            double[] ratios = IntStream.range(0, rounds)
                    .mapToDouble(round -> result[round] / base[round])
                    .toArray();
            row(name, subjects[i].name, baseline.name, spread(result), spread(base), spread(ratios));
        }
    }

    /** Says why a part cannot be measured here. */
    void skip(String why) {
        lines.add("\nSkipped: " + why + ".");
    }

    private void row(String... cells) {
        lines.add("| " + String.join(" | ", cells) + " |");
    }

    private static String spread(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int last = sorted.length - 1;
        double median = (sorted[last / 2] + sorted[(last + 1) / 2]) / 2;
        return figure(median) + " (" + figure(sorted[0]) + " to " + figure(sorted[last]) + ")";
    }

    /** Two significant digits, since runs differ by more than the third. */
    static String figure(double value) {
        NumberFormat format = NumberFormat.getInstance(Locale.US);
        format.setMaximumFractionDigits(6);
        return format.format(new BigDecimal(value, new MathContext(2)));
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + "\n";
    }
}
