package io.coincide.cli.command;

import io.coincide.cli.option.HttpOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.model.UnusableException;
import io.coincide.result.Status;
import io.coincide.streams.avro.AvroResults;
import io.coincide.web.Board;
import io.coincide.web.WebServer;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.avro.specific.SpecificRecord;

/**
 * The HTTP side of a detector. It starts first, so that the health checks answer while the detector waits for a
 * registry. The page is fed from the output topics, on a thread of its own, and so shows the networks of all instances.
 */
final class PageServer implements AutoCloseable {
    /** The records of each topic with which the page starts. */
    private static final long HISTORY = 20_000;

    private static final Duration POLL = Duration.ofMillis(200);

    private final CommandContext context;
    private final Board board = new Board();
    private final WebServer server;
    private volatile Optional<Application> application = Optional.empty();
    private volatile boolean closed;

    PageServer(CommandContext context, HttpOptions options) {
        this.context = context;
        server = options.serve(
                board,
                new WebServer.Probes(
                        () -> application.map(Application::live).orElse(true),
                        () -> application.map(Application::obstacle).orElse(Optional.of("Starting.")),
                        () -> application.map(Application::metrics).orElse("")));
    }

    URI address() {
        return server.address();
    }

    void show(Application started, Cluster cluster, TopicFormats formats) {
        application = Optional.of(started);
        // The server outlives the cluster's clients, and their closing is no failure of the page.
        AutoCloseable following = () -> closed = true;
        context.own(following);
        Thread thread = new Thread(() -> follow(started, cluster, formats), "coincide-page");
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(Application detector, Cluster cluster, TopicFormats formats) {
        List<Output> outputs = List.of(Output.SCORES, Output.ALERTS, Output.STATUS);
        try (OutputReader reader =
                new OutputReader(cluster, formats.topics(), formats.schemas(), outputs, HISTORY, null)) {
            while (!closed) {
                // Decoding scores would take time from the detector, and the charts can be brought up to date later.
                boolean chartsWait = detector.hasBacklog() && !board.hasAudience();
                reader.poll(POLL, chartsWait ? Set.of(Output.SCORES) : Set.of()).forEach(this::put);
            }
        } catch (RuntimeException e) {
            if (!closed && !(e instanceof CancellationException)) {
                context.terminal.note("Warning: the page has stopped, and the detector goes on. " + e.getMessage());
            }
        }
    }

    private void put(ReceivedRecord delivery) {
        if (delivery.output() == Output.STATUS && delivery.bytes() == null) {
            board.remove(delivery.pair());
            return;
        }
        SpecificRecord content;
        try {
            content = delivery.content();
        } catch (UnusableException somebodyElses) {
            return;
        }
        AvroResults.score(content).ifPresent(score -> board.score(delivery.pair(), score));
        AvroResults.alert(content).ifPresent(board::alert);
        AvroResults.status(content).ifPresent(status -> put(status, delivery));
    }

    private void put(Status status, ReceivedRecord delivery) {
        String millis = delivery.header(StatusHeaders.EVERY);
        Duration interval =
                Duration.ofMillis(millis != null && millis.matches("\\d{1,18}") ? Long.parseLong(millis) : 0);
        if (delivery.header(StatusHeaders.IDLE) == null) {
            board.status(status, interval);
        } else {
            board.idle(status.message(), interval);
        }
    }

    @Override
    public void close() {
        closed = true;
        server.close();
    }
}
