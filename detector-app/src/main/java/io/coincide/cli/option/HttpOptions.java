package io.coincide.cli.option;

import io.coincide.model.FailureException;
import io.coincide.model.UsageException;
import io.coincide.web.Board;
import io.coincide.web.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the page, the health checks and the metrics are served. */
@Heading("Page, health and metrics")
public final class HttpOptions {
    private static final int DEFAULT_PORT = 8080;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "Default 8080, or any free port if that is taken.")
    private @Nullable Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            description = "Default 127.0.0.1. There is no login, so 0.0.0.0 shows the page to the whole network.")
    private String host = "127.0.0.1";

    public WebServer serve(Board board, WebServer.Probes probes) {
        if (port != null) {
            UsageException.requireRange("--http-port", port, 0, 65_535);
            return WebServer.start(host, port, board, probes);
        }
        try {
            return WebServer.start(host, DEFAULT_PORT, board, probes);
        } catch (FailureException taken) {
            return WebServer.start(host, 0, board, probes);
        }
    }
}
