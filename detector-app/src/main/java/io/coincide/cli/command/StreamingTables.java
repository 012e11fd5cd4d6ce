package io.coincide.cli.command;

import io.coincide.cli.option.Heading;
import io.coincide.cli.output.Table;
import io.coincide.cli.process.Terminal;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.simulate.PlantedStreams.Planted;
import io.coincide.simulate.StreamingExperiments;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The tables of {@code experiments --streaming}. */
@Heading("The live detector")
final class StreamingTables {
    private static final double ALPHA = 1e-4;
    private static final List<Double> SIZES = List.of(2.0, 3.0, 4.0, 6.0);
    private static final double GLITCH = 50;

    @Option(
            names = "--streaming",
            description = "Measure false alarms and detection rates of the detector on simulated streams instead.")
    boolean wanted;

    @Option(names = "--ticks", paramLabel = "N", description = "For each rate of false alarms (default 6 million).")
    long ticks = 6_000_000;

    void print(int planted, long seed, Terminal terminal) {
        if (ticks < 1) {
            throw new UsageException("--ticks must be at least 1, not " + ticks + ".");
        }
        List<Supplier<List<String>>> rows = new ArrayList<>();
        for (double rho : new double[] {1, 0.5, 0.05, 0.01}) {
            rows.add(() -> chance(rho, ALPHA, seed));
        }
        rows.add(() -> chance(0.01, ALPHA / 10, seed));
        terminal.print("Independent streams of " + Words.count(ticks, "tick") + ", T = " + StreamingExperiments.WINDOW
                + ", statistic sum, in multiples of ticks times alpha:");
        fill(
                new Table("rho", "alpha", "Detections", "Events", "Confirmed", "Tail estimate", "Time suspect"),
                rows,
                terminal);

        rows.clear();
        for (double rho : new double[] {0.5, 0.05}) {
            for (Statistic statistic : Statistic.values()) {
                rows.add(() -> planted(rho, statistic, planted, seed));
            }
        }
        List<String> headings = new ArrayList<>(List.of("rho", "Statistic"));
        SIZES.forEach(size -> headings.add("Event of " + Words.rounded(size)));
        headings.add("Glitch of " + Words.rounded(GLITCH));
        terminal.print("");
        terminal.print("Confirmed / retracted, of " + Words.count(planted, "planted tick") + " at alpha = "
                + Words.rounded(ALPHA) + ", by size in standard deviations:");
        fill(new Table(headings.toArray(String[]::new)), rows, terminal);
    }

    private static void fill(Table table, List<Supplier<List<String>>> rows, Terminal terminal) {
        AtomicInteger done = new AtomicInteger();
        String task = "Measuring " + rows.size() + " rows";
        terminal.progress().report(task, "rows", 0, rows.size());
        rows.parallelStream()
                .map(row -> {
                    List<String> cells = row.get();
                    terminal.progress().report(task, "rows", done.incrementAndGet(), rows.size());
                    return cells;
                })
                .forEachOrdered(table::add);
        terminal.print("");
        table.lines().forEach(terminal::print);
    }

    private List<String> chance(double rho, double alpha, long seed) {
        StreamingExperiments.Chance chance = StreamingExperiments.chance(rho, alpha, ticks, seed);
        return Stream.concat(
                        Stream.of(
                                        rho,
                                        alpha,
                                        chance.detections(),
                                        chance.events(),
                                        chance.confirmed(),
                                        chance.tailEstimate())
                                .map(Words::rounded),
                        Stream.of(String.format(Locale.ROOT, "%.1f%%", 100 * chance.suspect())))
                .toList();
    }

    private static List<String> planted(double rho, Statistic statistic, int count, long seed) {
        List<String> row = new ArrayList<>(List.of(Words.rounded(rho), Words.of(statistic)));
        for (double size : SIZES) {
            row.add(cell(StreamingExperiments.planted(rho, ALPHA, statistic, Planted.EVENT, size, count, seed)));
        }
        row.add(cell(StreamingExperiments.planted(rho, ALPHA, statistic, Planted.X_GLITCH, GLITCH, count, seed)));
        return row;
    }

    private static String cell(StreamingExperiments.Verdicts verdicts) {
        return verdicts.confirmed() + " / " + verdicts.retracted();
    }
}
