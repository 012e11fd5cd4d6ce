package io.coincide.cli.option;

import io.coincide.cli.output.OutputFiles;
import io.coincide.cli.output.ResultFiles;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the results of a run over recordings go. */
@Heading("Results (- is standard output; the summary then goes to standard error)")
public final class ResultOptions {
    @Option(names = "--scores", paramLabel = "FILE", description = "Write the scores as CSV.")
    public @Nullable Path scores;

    @Option(names = "--alerts", paramLabel = "FILE", description = "Write every stage of every event as JSON Lines.")
    private @Nullable Path alerts;

    @Option(names = "--json", description = "The same as --alerts -.")
    private boolean json;

    @Option(names = "--syncs", paramLabel = "FILE", description = "Write the tests of --sync-every as JSON Lines.")
    private @Nullable Path syncs;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write charts, events and settings as one HTML file.")
    public @Nullable Path report;

    @Option(
            names = "--save-templates",
            paramLabel = "FILE",
            description = "Keep the templates of --like, for --templates.")
    private @Nullable Path templates;

    public ResultFiles.Paths paths() {
        if (json && alerts != null) {
            throw new UsageException("--json is the same as --alerts -; give one of them.");
        }
        return new ResultFiles.Paths(scores, json ? OutputFiles.STANDARD_OUTPUT : alerts, syncs, report, templates);
    }

    public boolean any() {
        return scores != null || alerts != null || json || syncs != null || report != null || templates != null;
    }
}
