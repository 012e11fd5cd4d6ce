package io.coincide.cli.command;

import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.FileOpener;
import io.coincide.cli.option.FileOptions;
import io.coincide.cli.option.SeriesOptions;
import io.coincide.cli.output.OutputFiles;
import io.coincide.cli.output.Table;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Series;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Transform;
import io.coincide.files.OutputFile;
import io.coincide.files.Recordings;
import io.coincide.files.source.Source;
import io.coincide.model.Grid;
import io.coincide.model.Side;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.simulate.Curves;
import io.coincide.simulate.PaperExperiments;
import io.coincide.simulate.PaperExperiments.Method;
import io.coincide.simulate.PaperExperiments.Outcome;
import io.coincide.simulate.WorstCase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reproduces the paper's experiments, or measures the live detector. */
@Command(
        name = "experiments",
        description = "Reproduce the paper's experiments, or measure the live detector's error rates.",
        footer = "  coincide experiments nvidia.csv amd.csv --svg curves.svg")
public final class ExperimentsCommand extends Subcommand {
    private static final double LEVEL = 0.05;
    private static final int MAX_TRIALS = 1_000_000;

    @Parameters(
            arity = "0..2",
            paramLabel = "STOCK",
            description = "Two files of daily prices, for the paper's experiments on stocks as well.")
    private List<Path> stocks = List.of();

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials for each figure (default 10000). With --streaming, the events to plant (default"
                    + " 500, and 99 among glitches).")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same figures (default 1).")
    private long seed = 1;

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "Where the distribution curves go (default experiments.svg).")
    private @Nullable Path svg;

    @Option(names = "--value-field", paramLabel = "NAME", description = "The column of the prices (default Open).")
    private String price = "Open";

    @Mixin
    private StreamingTables streaming;

    @Override
    public void run(Terminal terminal) {
        if (trials != null && (trials < 1 || trials > MAX_TRIALS)) {
            throw new UsageException(
                    "--trials must be between 1 and " + Words.count(MAX_TRIALS) + ", not " + trials + ".");
        }
        if (streaming.wanted) {
            if (!stocks.isEmpty() || svg != null) {
                throw new UsageException("--streaming reads no files and draws no curves; leave them out.");
            }
            streaming.print(trials, seed, terminal);
        } else {
            reproduce(Objects.requireNonNullElse(trials, 10_000), terminal);
        }
    }

    private void reproduce(int count, Terminal terminal) {
        Path picture = Objects.requireNonNullElse(svg, Path.of("experiments.svg"));
        if (picture.equals(OutputFiles.STANDARD_OUTPUT)) {
            throw new UsageException("--svg needs a file, because the tables go to standard output.");
        }
        try (OutputFiles files = new OutputFiles(stocks, terminal)) {
            OutputFile curves = files.open(picture);
            PaperExperiments experiments = new PaperExperiments(count, seed, terminal.progress());
            List<Outcome> recorded = stocks.isEmpty() ? List.of() : recorded(experiments, terminal);
            List<Outcome> simulated = experiments.simulations();
            curves.write(out -> out.append(Curves.svg(simulated, recorded)));
            files.commit(List.of("Share of " + Words.count(count, "trial") + " with p <= " + LEVEL + ", T = "
                    + PaperExperiments.LENGTH + ":"));
            print(simulated, "", terminal);
            print(recorded, ", null", terminal);
        }
        terminal.print("");
        terminal.print("The appendix's worst case at t = T/2, exactly:");
        terminal.print("");
        Table table = new Table("alpha", "Chance of p <= alpha", "Times alpha", "Theorem 1's bound");
        for (int m : new int[] {20, 10, 5, 2, 1}) {
            WorstCase worst = WorstCase.of(PaperExperiments.LENGTH, PaperExperiments.LENGTH / 2, m);
            table.add(Stream.of(worst.alpha(), worst.chance(), worst.chance() / worst.alpha(), worst.bound())
                    .map(Words::rounded)
                    .toList());
        }
        table.lines().forEach(terminal::print);
        terminal.print("");
        terminal.print("Drew the distribution curves in " + picture + ".");
    }

    private List<Outcome> recorded(PaperExperiments experiments, Terminal terminal) {
        if (stocks.size() != 2) {
            throw new UsageException("The experiments on stocks need two files of prices; give both, or none.");
        }
        List<Outcome> outcomes = new ArrayList<>();
        Map<String, List<Transform>> kinds = new LinkedHashMap<>();
        kinds.put("prices", List.of());
        kinds.put("returns", List.of(Transform.RETURNS));
        kinds.put("volatility", List.of(Transform.RETURNS, Transform.SQUARE));
        kinds.forEach((name, steps) -> {
            Series series = read(steps, terminal);
            outcomes.addAll(experiments.recorded(name, series.values(Side.X), series.values(Side.Y)));
        });
        return outcomes;
    }

    private Series read(List<Transform> steps, Terminal terminal) {
        FileOptions files = new FileOptions();
        files.files = stocks;
        FieldOptions fields = new FieldOptions();
        fields.value = price;
        try (Recordings recordings = new FileOpener(files, fields).open(Source::open, terminal)) {
            Series series = SeriesOptions.join(
                    recordings,
                    new Alignment(new Grid.Exact(), 0, Alignment.Missing.SKIP),
                    new Preparation(steps, steps, 0));
            if (series.size() < PaperExperiments.LENGTH) {
                throw new UsageException("A trial takes " + PaperExperiments.LENGTH + " days, but the files give "
                        + series.size() + "; give longer ones.");
            }
            return series;
        }
    }

    /** A row for each kind of data and a column for each method. */
    private static void print(List<Outcome> outcomes, String independent, Terminal terminal) {
        if (outcomes.isEmpty()) {
            return;
        }
        List<Method> methods =
                outcomes.stream().map(Outcome::method).distinct().sorted().toList();
        Map<String, Map<Method, String>> rows = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            String data = outcome.data() + (outcome.aligned() ? ", aligned" : independent);
            String share = String.format(Locale.ROOT, "%.3f", outcome.share(LEVEL));
            rows.computeIfAbsent(data, unused -> new EnumMap<>(Method.class)).put(outcome.method(), share);
        }
        Table table = new Table(Table.row(methods, Method::label, "Data"));
        rows.forEach((data, shares) -> table.add(Table.row(methods, method -> shares.getOrDefault(method, ""), data)));
        terminal.print("");
        table.lines().forEach(terminal::print);
    }
}
