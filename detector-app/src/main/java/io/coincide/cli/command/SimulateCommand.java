package io.coincide.cli.command;

import io.coincide.cli.option.Heading;
import io.coincide.cli.output.OutputFiles;
import io.coincide.cli.output.Table;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Network;
import io.coincide.files.OutputFile;
import io.coincide.model.Grid;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.simulate.Planted;
import io.coincide.simulate.PlantedStreams;
import io.coincide.simulate.ResettingWalk;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes recordings of the paper's process. */
@Command(
        name = "simulate",
        description = "Write two or more independent streams of drifting noise as CSV, with planted events on request.",
        footer = "  coincide simulate x.csv y.csv --ticks 20000 --events 3 --glitches 2")
public final class SimulateCommand extends Subcommand {
    private static final int MAX_PLANTED = 100_000;
    private static final double MAX_SIZE = 1e12;

    @Parameters(
            index = "0",
            paramLabel = "X",
            description = "The first file to write, or to replace; - is standard output.")
    private Path x;

    @Parameters(index = "1", paramLabel = "Y", description = "The second.")
    private Path y;

    @Parameters(index = "2..*", paramLabel = "MORE", description = "Further streams of a network.")
    private List<Path> more = List.of();

    @Option(names = "--ticks", paramLabel = "N", description = "The number of samples in each file (default 10000).")
    private long ticks = 10_000;

    @Option(
            names = "--rho",
            paramLabel = "P",
            description = "The chance that the drift falls back to 0 at each tick: 0.01 drifts for long, 1 is white"
                    + " noise (default 0.5).")
    private double rho = 0.5;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files (default 1).")
    private long seed = 1;

    @Option(names = "--rate", paramLabel = "HZ", description = "Write times in seconds at this rate, not ticks.")
    private @Nullable BigDecimal rate;

    @Mixin
    private Planting planting;

    @Heading("Planting (evenly over the middle three quarters)")
    static final class Planting {
        @Option(names = "--events", paramLabel = "N", description = "Ticks raised in every stream (default 0).")
        private int events;

        @Option(
                names = "--glitches",
                paramLabel = "N",
                description = "Ticks raised in one stream, each in turn (default 0).")
        private int glitches;

        @Option(
                names = "--size",
                paramLabel = "SIGMAS",
                description = "How far those ticks are raised, in standard deviations (default 8).")
        private double size = 8;

        /** By tick, with the glitches spread evenly among the events. */
        Map<Long, Planted> plan(long ticks, int streams) {
            long total = (long) events + glitches;
            long room = ticks - ticks / 8 * 2;
            if (events < 0 || glitches < 0 || total > Math.min(room, MAX_PLANTED)) {
                throw new UsageException("--events and --glitches must each be at least 0, and together at most "
                        + Words.count(Math.min(room, MAX_PLANTED)) + " in " + Words.count(ticks, "tick") + ".");
            }
            if (!(Math.abs(size) <= MAX_SIZE)) {
                throw new UsageException("--size must be at most " + Words.rounded(MAX_SIZE) + ", not " + size + ".");
            }
            Map<Long, Planted> plan = new TreeMap<>();
            for (long k = 0; k < total; k++) {
                long glitchesBefore = k * glitches / total;
                Planted glitch = Planted.glitch((int) (glitchesBefore % streams), size);
                plan.put(
                        ticks / 8 + (long) ((k + 0.5) * (double) room / (double) total),
                        (k + 1) * glitches / total > glitchesBefore ? glitch : Planted.event(size));
            }
            return plan;
        }
    }

    @Override
    public void run(Terminal terminal) {
        UsageException.requireRange("--ticks", ticks, 1, Long.MAX_VALUE);
        if (!(rho >= ResettingWalk.MIN_RHO && rho <= 1)) {
            throw new UsageException(
                    "--rho must be between " + Words.rounded(ResettingWalk.MIN_RHO) + " and 1, not " + rho + ".");
        }
        Grid grid = grid();
        List<Path> paths = Stream.concat(Stream.of(x, y), more.stream()).toList();
        UsageException.requireRange("The number of files", paths.size(), 2, Network.MAX_STREAMS);
        Map<Long, Planted> plan = planting.plan(ticks, paths.size());
        PlantedStreams streams =
                new PlantedStreams(paths.size(), rho, seed, tick -> plan.getOrDefault(tick, Planted.NOTHING));
        try (OutputFiles outputs = new OutputFiles(List.of(), terminal)) {
            List<OutputFile> files = paths.stream().map(outputs::open).toList();
            files.forEach(file -> file.line(grid == null ? "tick,value" : "time,value"));
            for (long tick = 0; tick < ticks; tick++) {
                streams.next();
                String label = label(grid, tick);
                for (int stream = 0; stream < files.size(); stream++) {
                    files.get(stream).line(label + "," + streams.value(stream));
                }
                terminal.progress().report("Writing", "ticks", tick + 1, ticks);
            }
            outputs.commit(summary(plan, paths, grid));
        }
    }

    private List<String> summary(Map<Long, Planted> plan, List<Path> paths, @Nullable Grid grid) {
        List<String> lines = new ArrayList<>();
        if (!plan.isEmpty()) {
            Table table = new Table(grid == null ? "Tick" : "Time", "Planted");
            plan.forEach((tick, planted) -> table.add(List.of(label(grid, tick), describe(planted, paths))));
            lines.addAll(table.lines());
            lines.add("");
        }
        String where = more.isEmpty() ? x + " and " + y : "each of " + paths.size() + " files";
        lines.add("Wrote " + Words.count(ticks, "tick") + " to " + where + ", with rho = " + Words.rounded(rho)
                + " and seed " + seed + ".");
        return lines;
    }

    private static String describe(Planted planted, List<Path> paths) {
        if (planted.kind() == Planted.Kind.EVENT) {
            return "event";
        }
        if (paths.size() == 2) {
            return planted.stream() == 0 ? "x-glitch" : "y-glitch";
        }
        return "glitch in " + paths.get(planted.stream());
    }

    private @Nullable Grid grid() {
        if (rate == null) {
            return null;
        }
        Grid grid = new Grid.Rate(rate);
        if ((double) ticks / rate.doubleValue() * Grid.NANOS_PER_SECOND >= (double) Long.MAX_VALUE) {
            throw new UsageException("These times would span more than 292 years; raise --rate, or lower --ticks.");
        }
        return grid;
    }

    private static String label(@Nullable Grid grid, long tick) {
        return grid == null ? Long.toString(tick) : new Time(grid.nanos(tick), Time.Notation.SECONDS, 0).toString();
    }
}
