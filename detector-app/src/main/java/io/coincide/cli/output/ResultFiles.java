package io.coincide.cli.output;

import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Settings;
import io.coincide.files.OutputFile;
import io.coincide.files.Recordings;
import io.coincide.files.ScoreCsv;
import io.coincide.format.PlainJson;
import io.coincide.model.Listener;
import io.coincide.model.UsageException;
import io.coincide.schemas.Alert;
import io.coincide.schemas.AlertSettings;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import io.coincide.web.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what a detector finds in two recordings to the files that were asked for, and ends with the summary. */
public final class ResultFiles implements Listener, AutoCloseable {
    public static final Path STANDARD_OUTPUT = Path.of("-");

    /** Where each result goes, if it is wanted. */
    public record Paths(
            @Nullable Path scores,
            @Nullable Path alerts,
            @Nullable Path syncs,
            @Nullable Path report) {}

    private final Summary summary = new Summary();
    private final Consumer<String> person;
    private final List<String> advice;
    private final @Nullable OutputFile scores;
    private final @Nullable OutputFile alerts;
    private final @Nullable OutputFile syncs;
    private final @Nullable OutputFile reportFile;
    private final @Nullable Report report;

    public ResultFiles(Paths paths, Recordings recordings, Settings settings, Terminal terminal) {
        List<Path> taken = new ArrayList<>(recordings.paths());
        Stream.of(paths.scores, paths.alerts, paths.syncs, paths.report).forEach(path -> claim(path, taken));
        person = taken.contains(STANDARD_OUTPUT) ? terminal::note : terminal::print;
        advice = settings.advice();
        scores = open(paths.scores, terminal);
        alerts = open(paths.alerts, terminal);
        syncs = open(paths.syncs, terminal);
        reportFile = open(paths.report, terminal);
        report = reportFile == null ? null : new Report(recordings.title(), describe(settings), settings.alpha());
        if (scores != null) {
            scores.line(ScoreCsv.HEADER);
        }
    }

    /** No result may overwrite a recording or another result. */
    public static void claim(@Nullable Path path, List<Path> taken) {
        if (path == null) {
            return;
        }
        if (taken.stream().anyMatch(other -> isSame(path, other))) {
            throw new UsageException(
                    path.equals(STANDARD_OUTPUT)
                            ? "Only one result can go to standard output; send the other to a file."
                            : path + " is already a recording or a result of this run; choose another name.");
        }
        taken.add(path);
    }

    private static boolean isSame(Path a, Path b) {
        try {
            // Devices such as /dev/null can take any number of results.
            return Files.isSameFile(a, b) && (Files.isRegularFile(a) || !Files.exists(a));
        } catch (IOException notThereYet) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }

    private static @Nullable OutputFile open(@Nullable Path path, Terminal terminal) {
        return path == null ? null : create(path, terminal);
    }

    /** A file, or standard output. */
    public static OutputFile create(Path path, Terminal terminal) {
        return path.equals(STANDARD_OUTPUT) ? terminal.data() : OutputFile.create(path);
    }

    /** The settings by the names of their options. */
    private static Map<String, String> describe(Settings settings) {
        AlertSettings described = settings.describe();
        Map<String, String> options = new LinkedHashMap<>();
        described.getSchema().getFields().forEach(field -> {
            Object value = described.get(field.pos());
            if (value != null && !value.toString().isEmpty()) {
                options.put(
                        field.name().replace("Feature", "-feature").replace("Transform", "-transform"),
                        value.toString());
            }
        });
        options.computeIfPresent(
                "alpha", (name, value) -> value.replace(".0E", "E").replace('E', 'e'));
        options.computeIfPresent("bin", (name, seconds) -> seconds + "s");
        return options;
    }

    @Override
    public void score(Score score) {
        if (scores != null) {
            scores.line(ScoreCsv.row(score));
        }
        if (report != null) {
            report.score(score);
        }
    }

    @Override
    public void alert(Alert alert) {
        summary.alert(alert);
        if (alerts != null) {
            alerts.line(PlainJson.text(alert));
        }
        if (report != null) {
            report.alert(alert);
        }
    }

    @Override
    public void sync(Sync sync) {
        summary.sync(sync);
        if (syncs != null) {
            syncs.line(PlainJson.text(sync));
        }
    }

    public void finish(Status last) {
        List<String> totals = summary.totals(last);
        Report whole = report;
        if (reportFile != null && whole != null) {
            // Whoever reads the report has not seen the terminal.
            List<String> lines = new ArrayList<>(totals);
            advice.forEach(sentence -> lines.add("Warning: " + sentence));
            reportFile.write(out -> whole.write(out, last, lines));
        }
        close();
        summary.table().forEach(person);
        totals.forEach(person);
    }

    @Override
    public void close() {
        for (OutputFile file : new OutputFile[] {scores, alerts, syncs, reportFile}) {
            if (file != null) {
                file.close();
            }
        }
    }
}
