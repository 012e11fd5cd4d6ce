package io.coincide.cli.command;

import io.coincide.cli.option.ResultOptions;
import io.coincide.cli.option.SearchOptions;
import io.coincide.cli.output.OutputFiles;
import io.coincide.cli.output.ResultFiles;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Detector;
import io.coincide.detector.RecordedStreams;
import io.coincide.detector.Silence;
import io.coincide.detector.TimeSlides;
import io.coincide.detector.settings.Settings;
import io.coincide.files.Recordings;
import io.coincide.files.source.Source;
import io.coincide.model.UsageException;
import io.coincide.result.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The detector on files, with no broker. */
@Command(
        name = "scan",
        description = "Run the detector over recordings, without Kafka, and list the events.",
        footer = "  coincide scan a.sac b.sac c.sac --filter auto --within 3s --far 1/hour")
public final class ScanCommand extends Subcommand {
    private static final int MAX_SLIDES = 100_000;

    @Option(names = "--key", paramLabel = "KEY", description = "The name of the network in alerts (default: default).")
    private String key = Detector.DEFAULT_KEY;

    @Option(
            names = "--slides",
            paramLabel = "N",
            description =
                    "Also run N times with the streams shifted apart, which shows what chance gives on this data.")
    private int slides;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same slides (default 1).")
    private long seed = 1;

    @Mixin
    private ResultOptions output;

    @Mixin
    private SearchOptions search;

    @Override
    public void run(Terminal terminal) {
        UsageException.requireRange("--slides", slides, 0, MAX_SLIDES);
        try (Recordings recordings = search.opener().open(Source::open, terminal);
                OutputFiles files = new OutputFiles(recordings.paths(), terminal)) {
            Settings asked = search.settings(recordings, terminal::note);
            Settings settings = output.paths().narrow(asked);
            ResultFiles results = new ResultFiles(output.paths(), files, recordings, settings, terminal);
            TimeSlides chance = new TimeSlides(settings);
            Detector detector = slides > 0 ? chance.detector(key, results) : new Detector(key, settings, results);
            detector.run(RecordedStreams.of(settings, recordings.names(), recordings.samples("Scanning")));
            Status status = detector.status(Silence.NONE);
            if (slides > 0 && status.scored() > 0) {
                try {
                    results.slides(chance.confirmed(slides, seed, terminal.progress()));
                } catch (UsageException tooShort) {
                    terminal.note("Note: no slides were run. " + tooShort.getMessage());
                }
            }
            results.finish(status);
        }
    }
}
