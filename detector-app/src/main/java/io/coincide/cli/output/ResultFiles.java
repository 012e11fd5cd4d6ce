package io.coincide.cli.output;

import io.coincide.cli.process.Terminal;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Settings;
import io.coincide.files.OutputFile;
import io.coincide.files.Recordings;
import io.coincide.files.ScoreCsv;
import io.coincide.format.PlainJson;
import io.coincide.model.Listener;
import io.coincide.model.UsageException;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Sync;
import io.coincide.streams.avro.AvroResults;
import io.coincide.web.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what a detector finds in two recordings to the files that were asked for, and ends with the summary. */
public final class ResultFiles implements Listener, AutoCloseable {
    public static final Path STANDARD_OUTPUT = Path.of("-");

    private static final int MAX_WARNINGS = 10;

    /** Where each result goes, if it is wanted. */
    public record Paths(
            @Nullable Path scores,
            @Nullable Path alerts,
            @Nullable Path syncs,
            @Nullable Path report,
            @Nullable Path templates) {
        public boolean wantScores() {
            return scores != null || report != null;
        }
    }

    private final Recordings recordings;
    private final Settings settings;
    private final Summary summary;
    private final Terminal terminal;
    private final List<OutputFile> files = new ArrayList<>();
    private final Consumer<String> person;
    private final List<String> advice;
    private final @Nullable OutputFile scores;
    private final @Nullable OutputFile alerts;
    private final @Nullable OutputFile syncs;
    private final @Nullable OutputFile reportFile;
    private final @Nullable Report report;
    private final MoreLikeThis more;
    private final @Nullable Matches matches;

    public ResultFiles(Paths paths, Recordings recordings, Settings settings, Terminal terminal) {
        if (paths.syncs != null && settings.reporting().syncEvery() == 0) {
            throw new UsageException(
                    "--syncs would be empty, because no test is asked for; give --sync-every as well.");
        }
        Templates sought = settings.alignment().sampling().templates();
        if (paths.templates != null && sought == null) {
            throw new UsageException("--save-templates has nothing to save; give --like FROM..TO as well.");
        }
        List<Path> taken = new ArrayList<>(recordings.paths());
        Stream.of(paths.scores, paths.alerts, paths.syncs, paths.report, paths.templates)
                .forEach(path -> claim(path, taken));
        person = taken.contains(STANDARD_OUTPUT) ? terminal::note : terminal::print;
        advice = new ArrayList<>(settings.method().advice(settings));
        summary = new Summary(settings, recordings::withUnit);
        this.recordings = recordings;
        this.settings = settings;
        this.terminal = terminal;
        scores = open(paths.scores);
        alerts = open(paths.alerts);
        syncs = open(paths.syncs);
        reportFile = open(paths.report);
        report = reportFile == null ? null : new Report(recordings.title(), settings.byOption(), settings.alpha());
        more = new MoreLikeThis(settings, recordings);
        matches = sought == null || report == null ? null : new Matches(settings, sought);
        OutputFile saved = open(paths.templates);
        if (saved != null && sought != null) {
            saved.write(out -> TemplateFile.write(sought, out));
        }
        if (scores != null) {
            scores.line(
                    settings.method().votes()
                            ? ScoreCsv.networkHeader(settings.network().streams())
                            : ScoreCsv.pairHeader());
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

    private @Nullable OutputFile open(@Nullable Path path) {
        try {
            OutputFile file = path == null ? null : create(path, terminal);
            Optional.ofNullable(file).ifPresent(files::add);
            return file;
        } catch (UsageException e) {
            close();
            throw e;
        }
    }

    /** A file, or standard output. */
    public static OutputFile create(Path path, Terminal terminal) {
        return path.equals(STANDARD_OUTPUT) ? terminal.data() : OutputFile.create(path);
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
        more.alert(alert);
        if (matches != null) {
            matches.alert(alert);
        }
        if (report != null) {
            report.alert(alert);
        }
        if (alerts != null) {
            alerts.line(PlainJson.text(AvroResults.of(alert)));
        }
    }

    /** A stream that gets stuck again and again is mentioned once. */
    @Override
    public synchronized void notice(String sentence) {
        if (advice.size() < MAX_WARNINGS && !advice.contains(sentence)) {
            advice.add(sentence);
            terminal.note("Warning: " + sentence);
        }
    }

    /** Takes the confirmed events of each run with the streams shifted apart. */
    public void slides(long[] confirmed) {
        summary.slides(confirmed);
    }

    @Override
    public void sync(Sync sync) {
        summary.sync(sync);
        if (syncs != null) {
            syncs.line(PlainJson.text(AvroResults.of(sync)));
        }
    }

    /** Refuses a run that scored nothing, since its "No events" would mean nothing. */
    public void finish(Status last) {
        recordings.requireShared(
                last.joined(),
                settings.alignment().grid(),
                settings.alignment().sampling().isFiltered());
        if (last.scored() == 0) {
            throw new UsageException(Dropped.whyNothingWasScored(last, settings));
        }
        List<String> totals = new ArrayList<>(summary.totals(last));
        totals.addAll(more.lines());
        Report whole = report;
        if (reportFile != null && whole != null) {
            if (matches != null) {
                whole.show(matches.galleries(recordings));
            }
            // Whoever reads the report has not seen the terminal.
            List<String> lines = new ArrayList<>(totals);
            advice.forEach(sentence -> lines.add("Warning: " + sentence));
            reportFile.write(out -> whole.write(out, last, lines));
        }
        OutputFile.commit(files);
        summary.table().forEach(person);
        totals.forEach(person);
    }

    @Override
    public void close() {
        files.forEach(OutputFile::close);
    }
}
