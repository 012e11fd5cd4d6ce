package io.coincide.cli.command;

import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.FileOptions;
import io.coincide.cli.option.ResultOptions;
import io.coincide.cli.output.ResultFiles;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.detector.settings.Settings;
import io.coincide.files.Recordings;
import io.coincide.schemas.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The detector on two files, with no broker. */
@Command(
        name = "scan",
        description = "Run the detector over two recordings, without Kafka, and list the events.",
        footerHeading = Subcommand.EXAMPLE,
        footer = "  coincide scan x.csv y.csv --rate 100 --statistic min --alpha 1e-5 --report report.html")
public final class ScanCommand extends Subcommand {
    @Option(names = "--key", paramLabel = "KEY", description = "The name of the pair in alerts (default: default).")
    String key = Detector.DEFAULT_KEY;

    @Mixin
    ResultOptions output;

    @Mixin
    DetectorOptions detection;

    @Mixin
    FieldOptions fields;

    @Mixin
    FileOptions files;

    @Override
    public void run(Terminal terminal) {
        Settings settings = detection.settings(terminal);
        try (Recordings recordings = files.open(fields, terminal);
                ResultFiles results = new ResultFiles(output.paths(), recordings, settings, terminal)) {
            Detector detector = new Detector(key, settings, results);
            var samples = recordings.samples("Scanning");
            detector.run(samples.get(0), samples.get(1));
            Status status = detector.status(Silence.NONE);
            recordings.requireShared(status.getJoined(), settings.alignment().grid());
            results.finish(status);
        }
    }
}
