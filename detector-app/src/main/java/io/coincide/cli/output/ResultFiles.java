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
import io.coincide.web.Gallery;
import io.coincide.web.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what a detector finds in recordings to the files that were asked for, and ends with the summary. */
public final class ResultFiles implements Listener {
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

        /** Scores that nobody reads need not be worked out, let alone sent. */
        public Settings narrow(Settings asked) {
            return wantScores() ? asked : asked.with(asked.reporting().detectionsOnly());
        }
    }

    private final Recordings recordings;
    private final Settings settings;
    private final Summary summary;
    private final Terminal terminal;
    private final OutputFiles files;
    private final List<String> advice;
    private final @Nullable OutputFile scores;
    private final @Nullable OutputFile alerts;
    private final @Nullable OutputFile syncs;
    private final @Nullable OutputFile reportFile;
    private final @Nullable Report report;
    private final MoreLikeThis more;
    private final @Nullable Matches matches;

    public ResultFiles(Paths paths, OutputFiles files, Recordings recordings, Settings settings, Terminal terminal) {
        if (paths.syncs != null && settings.reporting().syncEvery() == 0) {
            throw new UsageException(
                    "--syncs would be empty, because no test is asked for; give --sync-every as well.");
        }
        Templates sought = settings.alignment().sampling().templates();
        if (paths.templates != null && sought == null) {
            throw new UsageException("--save-templates has nothing to save; give --like FROM..TO as well.");
        }
        advice = new ArrayList<>(settings.method().advice(settings));
        summary = new Summary(settings, recordings::withUnit);
        this.files = files;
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

    private @Nullable OutputFile open(@Nullable Path path) {
        return path == null ? null : files.open(path);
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
        if (reportFile != null && report != null) {
            List<Gallery> galleries = matches == null ? List.of() : matches.galleries(recordings);
            // Whoever reads the report has not seen the terminal.
            List<String> lines = new ArrayList<>(totals);
            advice.forEach(sentence -> lines.add("Warning: " + sentence));
            reportFile.write(out -> report.write(out, last, lines, galleries));
        }
        files.commit(Stream.concat(summary.table().stream(), totals.stream()).toList());
    }
}
