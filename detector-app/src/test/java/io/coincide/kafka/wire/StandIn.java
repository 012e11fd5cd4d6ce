package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** An HTTP server on loopback that can be taken down and brought back on the same port. */
public final class StandIn implements AutoCloseable {
    /** What a client sent. */
    public record Request(String method, String path, Headers headers, String body) {}

    /** What it gets. */
    public record Response(int status, String body, Map<String, String> headers) {
        public Response(int status, String body) {
            this(status, body, Map.of());
        }
    }

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile Function<Request, Response> behaviour;
    private HttpServer server;
    private int port;

    public StandIn(Function<Request, Response> behaviour) {
        this.behaviour = behaviour;
        up();
    }

    public void behave(Function<Request, Response> next) {
        behaviour = next;
    }

    public List<Request> requests() {
        return requests;
    }

    /** {@code user} is empty, or ends with an at sign. */
    public String url(String user, String path) {
        return "http://" + user + "127.0.0.1:" + port + path;
    }

    public void up() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        port = server.getAddress().getPort();
        server.createContext("/", exchange -> {
            try (exchange) {
                Request request = new Request(
                        exchange.getRequestMethod(),
                        exchange.getRequestURI().toString(),
                        exchange.getRequestHeaders(),
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                Response response = behaviour.apply(request);
                requests.add(request);
                byte[] body = response.body.getBytes(UTF_8);
                response.headers.forEach(exchange.getResponseHeaders()::add);
                exchange.sendResponseHeaders(response.status, body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }

    public void down() {
        server.stop(0);
    }

    @Override
    public void close() {
        down();
    }
}
