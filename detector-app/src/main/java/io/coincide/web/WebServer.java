package io.coincide.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.coincide.model.FailureException;
import io.coincide.model.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the live page, the health checks and the metrics. The page asks for a whole {@link View} each second, so the
 * server keeps nothing for a browser, and a slow one only sees fewer views.
 */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int CHUNK = 16_384;

    /**
     * Each is called on the server's threads, once a request, and must not wait for the detector.
     *
     * @param obstacle why the detector is not ready, if it is not
     */
    public record Probes(BooleanSupplier live, Supplier<Optional<String>> obstacle, Supplier<String> metrics) {}

    private record Answer(int status, String type, String body) {
        static Answer text(int status, String line) {
            return new Answer(status, "text/plain", line + "\n");
        }
    }

    private final HttpServer server;
    private final Board board;
    private final Probes probes;
    private final Page page = Page.live();
    private final Exchanges exchanges = new Exchanges();
    private final Object oneViewAtATime = new Object();

    private WebServer(HttpServer server, Board board, Probes probes) {
        this.server = server;
        this.board = board;
        this.probes = probes;
    }

    /**
     * Starts to serve. Port 0 picks a free one.
     *
     * @throws FailureException if the host is not this machine, or the port is taken
     */
    public static WebServer start(String host, int port, Board board, Probes probes) {
        HttpServer server;
        try {
            server = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new FailureException(
                    "cannot serve HTTP on %s, port %d (%s); give a free port with --http-port, or an address of this"
                                    .formatted(Text.quote(host), port, e.getMessage())
                            + " machine with --http-host",
                    e);
        }
        WebServer web = new WebServer(server, board, probes);
        server.setExecutor(web.exchanges);
        server.createContext("/", web::handle);
        server.start();
        return web;
    }

    /** Where a browser on this machine finds the page. It ends with a slash. */
    public URI address() {
        InetAddress bound = server.getAddress().getAddress();
        String host = bound.isAnyLocalAddress() ? "localhost" : bound.getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        exchanges.close();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean head = exchange.getRequestMethod().equals("HEAD");
            Answer answer = head || exchange.getRequestMethod().equals("GET")
                    ? answer(exchange.getRequestURI())
                    : Answer.text(405, "only GET and HEAD are served");
            Headers headers = exchange.getResponseHeaders();
            headers.set("Allow", "GET, HEAD");
            headers.set("Content-Type", answer.type + "; charset=utf-8");
            headers.set("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'");
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Cache-Control", "no-store");
            byte[] body = head ? new byte[0] : answer.body.getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(answer.status, body.length == 0 ? -1 : body.length);
            // The JDK's server keeps, for each connection, a buffer twice as large as the largest write.
            for (int from = 0; from < body.length; from += CHUNK) {
                exchange.getResponseBody().write(body, from, Math.min(CHUNK, body.length - from));
            }
        }
    }

    private Answer answer(URI uri) {
        try {
            return switch (uri.getPath()) {
                case "/" -> new Answer(200, "text/html", page.html());
                case "/view" -> view(uri);
                case "/health/live" ->
                    probes.live.getAsBoolean() ? Answer.text(200, "live") : Answer.text(503, "not live");
                case "/health/ready" ->
                    probes.obstacle
                            .get()
                            .map(why -> Answer.text(503, "not ready\n" + why))
                            .orElseGet(() -> Answer.text(200, "ready"));
                case "/metrics" -> new Answer(200, "text/plain; version=0.0.4", probes.metrics.get());
                default -> Answer.text(404, "try /, /health/live, /health/ready or /metrics");
            };
        } catch (RuntimeException e) {
            LOG.warn("Could not answer {}", uri.getRawPath(), e);
            return Answer.text(503, "failed; the detector's log has the cause");
        }
    }

    private Answer view(URI uri) {
        View.Query query;
        try {
            query = View.Query.parse(uri.getRawQuery());
        } catch (IllegalArgumentException e) {
            return Answer.text(400, "bad query: " + e.getMessage());
        }
        boolean ready = probes.obstacle.get().isEmpty();
        // However many browsers ask, they keep one core busy at most.
        synchronized (oneViewAtATime) {
            return new Answer(200, "application/json", Page.json(View.of(board, query, ready)));
        }
    }
}
