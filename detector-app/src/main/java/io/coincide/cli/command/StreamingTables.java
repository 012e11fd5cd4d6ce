package io.coincide.cli.command;

import io.coincide.cli.option.Heading;
import io.coincide.cli.output.Table;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Settings;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.simulate.Background;
import io.coincide.simulate.NetworkExperiments;
import io.coincide.simulate.Planted;
import io.coincide.simulate.StreamingExperiments;
import io.coincide.simulate.VoteExperiments;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The tables of {@code experiments --streaming}. */
@Heading("The live detector")
final class StreamingTables {
    private static final double ALPHA = 1e-4;
    private static final List<Double> SIZES = List.of(2.0, 3.0, 4.0, 6.0);
    private static final double GLITCH = 50;
    private static final List<Integer> NETWORKS = List.of(2, 3, 7);
    private static final List<Integer> LARGE_NETWORKS = List.of(3, 7, 30, 100, 500);

    @Option(
            names = "--streaming",
            description = "Measure false alarms and detection rates of the detector on simulated streams instead.")
    boolean wanted;

    @Option(
            names = "--ticks",
            paramLabel = "N",
            description = "Ticks to simulate for each false-alarm rate (default 6 million, and 1 million for the"
                    + " vote; a tenth of that for its table of many streams).")
    private @Nullable Long length;

    void print(@Nullable Integer trials, long seed, Terminal terminal) {
        long voteTicks = Objects.requireNonNullElse(length, 1_000_000L);
        int events = Objects.requireNonNullElse(trials, 99);
        UsageException.requireRange("--ticks", voteTicks, 1, Long.MAX_VALUE);
        printChance(Objects.requireNonNullElse(length, 6_000_000L), seed, terminal);
        terminal.print("");
        printPlanted(Objects.requireNonNullElse(trials, 500), seed, terminal);
        terminal.print("");
        printChanceOfVotes(voteTicks, seed, terminal);
        terminal.print("");
        printAmongGlitches(events, seed, terminal);
        terminal.print("");
        printNetworks(Math.max(1, voteTicks / 10), events, seed, terminal);
    }

    private static void printChance(long ticks, long seed, Terminal terminal) {
        List<Supplier<List<String>>> rows = new ArrayList<>();
        for (double rho : new double[] {1, 0.5, 0.05, 0.01}) {
            rows.add(() -> chance(rho, ALPHA, ticks, seed));
        }
        rows.add(() -> chance(0.01, ALPHA / 10, ticks, seed));
        terminal.print("Independent streams of " + Words.count(ticks, "tick") + ", T = " + StreamingExperiments.WINDOW
                + ", statistic sum, in multiples of ticks times alpha:");
        fill(
                new Table("rho", "alpha", "Detections", "Events", "Confirmed", "Tail estimate", "Time suspect"),
                rows,
                terminal);
    }

    private static void printPlanted(int planted, long seed, Terminal terminal) {
        List<Supplier<List<String>>> rows = new ArrayList<>();
        for (double rho : new double[] {0.5, 0.05}) {
            for (Statistic statistic : Statistic.values()) {
                rows.add(() -> planted(rho, statistic, planted, seed));
            }
        }
        List<String> headings = new ArrayList<>(List.of("rho", "Statistic"));
        SIZES.forEach(size -> headings.add("Event of " + Words.rounded(size)));
        headings.add("Glitch of " + Words.rounded(GLITCH));
        terminal.print("Confirmed / retracted, of " + Words.count(planted, "planted tick") + " at alpha = "
                + Words.rounded(ALPHA) + ", by size in standard deviations:");
        fill(new Table(headings), rows, terminal);
    }

    private static void printChanceOfVotes(long ticks, long seed, Terminal terminal) {
        List<Supplier<List<String>>> rows = new ArrayList<>();
        for (double rho : new double[] {1, 0.05, 0.0005}) {
            rows.add(() -> Table.row(
                    NETWORKS,
                    streams -> cell(VoteExperiments.chance(streams, rho, ALPHA, ticks, seed)),
                    Words.rounded(rho)));
        }
        terminal.print("The vote on independent streams of " + Words.count(ticks, "tick") + ", n = "
                + VoteExperiments.STRETCHES + ", delta = " + VoteExperiments.DELTA + ", alpha = " + Words.rounded(ALPHA)
                + ", --confirm any. Confirmed (and preliminary) events, in multiples of ticks times alpha:");
        fill(new Table(Table.row(NETWORKS, k -> k + " streams", "rho")), rows, terminal);
    }

    private static void printAmongGlitches(int events, long seed, Terminal terminal) {
        List<Supplier<List<String>>> rows = new ArrayList<>();
        for (Statistic statistic : Statistic.values()) {
            rows.add(() -> amongGlitches(2, new Evidence(0, statistic), events, seed));
        }
        NETWORKS.forEach(streams -> rows.add(() -> amongGlitches(streams, Evidence.vote(0), events, seed)));
        terminal.print("Confirmed of " + Words.count(events, "event") + " of "
                + Words.rounded(VoteExperiments.EVENT_SIZE)
                + " standard deviations (and confirmed elsewhere), T = " + Words.count(VoteExperiments.GLITCHY_WINDOW)
                + ", alpha = " + Words.rounded(VoteExperiments.GLITCHY_ALPHA) + ". Each stream has a glitch of "
                + Words.rounded(VoteExperiments.GLITCH_SIZE) + " about every "
                + Words.count(VoteExperiments.GLITCH_SPACING, "tick")
                + ", and values " + VoteExperiments.UNIT_RATIO + " times those of the one before:");
        fill(new Table("Statistic", "Streams", "--confirm peak", "--confirm any"), rows, terminal);
    }

    private static void printNetworks(long ticks, int events, long seed, Terminal terminal) {
        List<Supplier<List<String>>> rows = new ArrayList<>();
        for (Background background : Background.values()) {
            LARGE_NETWORKS.forEach(streams -> rows.add(() -> {
                NetworkExperiments blocks = new NetworkExperiments(streams, background, "blocks", seed);
                NetworkExperiments centered = new NetworkExperiments(streams, background, "centered", seed);
                return List.of(
                        Words.of(background),
                        streams.toString(),
                        Words.rounded(blocks.chance(ticks)),
                        Words.rounded(centered.chance(ticks)),
                        Long.toString(blocks.found(events)),
                        Long.toString(centered.found(events)));
            }));
        }
        terminal.print("Both second looks at alpha = " + Words.rounded(NetworkExperiments.ALPHA)
                + ", with the settings of --within. False events in "
                + Words.count(ticks, "tick") + ", in multiples of ticks times alpha, and how many of "
                + Words.count(events, "event")
                + " are found that add " + Words.rounded(NetworkExperiments.EVENT_SIZE)
                + " standard deviations to two thirds of the streams:");
        Table table = new Table(
                "Background", "Streams", "False, blocks", "False, centered", "Found, blocks", "Found, centered");
        fill(table, rows, terminal);
    }

    private static List<String> amongGlitches(int streams, Evidence evidence, int events, long seed) {
        List<String> row = new ArrayList<>(List.of(evidence.label(), Integer.toString(streams)));
        for (Settings.Confirm confirm : List.of(Settings.Confirm.PEAK, Settings.Confirm.ANY)) {
            VoteExperiments.Confirmed confirmed =
                    VoteExperiments.amongGlitches(streams, evidence, confirm, events, seed);
            row.add(confirmed.planted() + " (" + confirmed.others() + ")");
        }
        return row;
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

    private static List<String> chance(double rho, double alpha, long ticks, long seed) {
        StreamingExperiments.Chance chance = StreamingExperiments.chance(rho, alpha, ticks, seed);
        List<String> row = new ArrayList<>();
        Stream.of(rho, alpha, chance.detections(), chance.events(), chance.confirmed(), chance.tailEstimate())
                .forEach(figure -> row.add(Words.rounded(figure)));
        row.add(String.format(Locale.ROOT, "%.1f%%", 100 * chance.suspect()));
        return row;
    }

    private static List<String> planted(double rho, Statistic statistic, int count, long seed) {
        List<String> row = new ArrayList<>(List.of(Words.rounded(rho), Words.of(statistic)));
        for (double size : SIZES) {
            row.add(cell(StreamingExperiments.planted(rho, ALPHA, statistic, Planted.event(size), count, seed)));
        }
        row.add(cell(StreamingExperiments.planted(rho, ALPHA, statistic, Planted.glitch(0, GLITCH), count, seed)));
        return row;
    }

    private static String cell(StreamingExperiments.Verdicts verdicts) {
        return verdicts.confirmed() + " / " + verdicts.retracted();
    }

    private static String cell(VoteExperiments.Chance chance) {
        return Words.rounded(chance.confirmed()) + " (" + Words.rounded(chance.preliminary()) + ")";
    }
}
