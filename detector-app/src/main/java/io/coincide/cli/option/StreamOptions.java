package io.coincide.cli.option;

import io.coincide.kafka.application.Deployment;
import io.coincide.model.Durations;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.streams.spec.Timing;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a live detector runs. */
@Heading(StreamOptions.HEADING)
public final class StreamOptions {
    static final String HEADING = "Running";

    /** The one of these that also matters where a command runs a detector of its own. */
    @Heading(HEADING)
    static final class Guarantee {
        @Option(
                names = "--guarantee",
                paramLabel = "WHICH",
                description = "exactly-once (default), or at-least-once: less delay, but repeats after a crash.")
        Deployment.@Nullable Guarantee guarantee;
    }

    @Mixin
    private Guarantee delivery;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads that share this instance's partitions (default 1).")
    private @Nullable Integer threads;

    @Option(
            names = "--standby-replicas",
            paramLabel = "N",
            description = "Copies of the state that other instances keep warm (default 0).")
    private @Nullable Integer standbys;

    @Option(
            names = "--start",
            paramLabel = "WHERE",
            description = "Where a new or reset application begins to read: earliest (default) or latest.")
    private Deployment.@Nullable Start start;

    @Option(
            names = "--repartition",
            description = "Pass the input through one more topic, for when the two topics differ in their"
                    + " partitions or their producers' partitioners.")
    private boolean repartition;

    @Option(
            names = "--silence",
            paramLabel = "TIME",
            description = "Report a stream that has sent nothing for this long, and go on without it if a quorum is"
                    + " left (default 30s).")
    private Duration silence = Duration.ofSeconds(30);

    @Option(
            names = "--max-delay",
            paramLabel = "TIME",
            description = "Go on without a stream that trails a quorum by more than this (default 5m); none waits.")
    private @Nullable String maxDelay;

    @Option(names = "--status-every", paramLabel = "TIME", description = "Repeat each status this often (default 10s).")
    private Duration statusEvery = Duration.ofSeconds(10);

    @Option(
            names = "--retire-after",
            paramLabel = "TIME",
            description = "Forget a key that has sent nothing for this long (default: never). Named networks stay.")
    private @Nullable Duration retireAfter;

    @Option(
            names = "--input-schema",
            paramLabel = "FILE",
            split = ",",
            description = "Avro schemas of your own, for input in single-object encoding.")
    private List<Path> schemaFiles = List.of();

    public Deployment deployment(String application, Path stateDir, int partitions) {
        UsageException.requireRange("--threads", Objects.requireNonNullElse(threads, 1), 1, 1000);
        UsageException.requireRange("--standby-replicas", Objects.requireNonNullElse(standbys, 0), 0, 1000);
        return new Deployment(
                application, stateDir, partitions, repartition, threads, standbys, delivery.guarantee, start);
    }

    public Timing timing() {
        if (silence.toMillis() < 1 || statusEvery.toMillis() < 1) {
            throw new UsageException("--silence and --status-every must be at least 1ms.");
        }
        if (retireAfter != null && retireAfter.toSeconds() < 1) {
            throw new UsageException("--retire-after must be at least 1s.");
        }
        return new Timing(silence, true, maxDelay(), statusEvery, retireAfter);
    }

    private @Nullable Duration maxDelay() {
        if (maxDelay == null) {
            return Timing.DEFAULT_MAX_DELAY;
        }
        try {
            return maxDelay.equals("none") ? null : Durations.parse(maxDelay);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new UsageException(
                    "--max-delay must be a duration such as 5m, or none, not " + Text.quote(maxDelay) + ".", e);
        }
    }

    public List<Schema> schemas() {
        return schemaFiles.stream().map(StreamOptions::schema).toList();
    }

    private static Schema schema(Path file) {
        try {
            return new Schema.Parser().parse(file.toFile());
        } catch (IOException | RuntimeException e) {
            String why = file.toFile().canRead() ? "is not an Avro schema" : "cannot be read";
            throw new UsageException("The --input-schema file " + file + " " + why + "; give an .avsc file.", e);
        }
    }
}
