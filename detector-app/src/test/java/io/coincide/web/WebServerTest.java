package io.coincide.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.model.FailureException;
import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebServerTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Board board = new Board();
    private final AtomicBoolean live = new AtomicBoolean(true);
    private final AtomicBoolean ready = new AtomicBoolean();
    private volatile Supplier<String> metrics = () -> "ticks_total 7\n";
    private final WebServer.Probes probes = new WebServer.Probes(
            live::get, () -> Optional.of("Starting.").filter(why -> !ready.get()), () -> metrics.get());
    private final WebServer server = WebServer.start("127.0.0.1", 0, board, probes);

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void healthChecksFollowTheirProbes() throws Exception {
        assertThat(get("health/live").statusCode()).isEqualTo(200);
        assertThat(get("health/ready").statusCode()).isEqualTo(503);
        live.set(false);
        ready.set(true);
        assertThat(get("health/live").statusCode()).isEqualTo(503);
        assertThat(send("HEAD", "health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void metricsArePrometheusText() throws Exception {
        HttpResponse<String> answer = get("metrics");

        assertThat(answer.body()).isEqualTo("ticks_total 7\n");
        assertThat(answer.headers().firstValue("Content-Type")).hasValue("text/plain; version=0.0.4; charset=utf-8");
    }

    @Test
    void aProbeThatThrowsFailsItsRequestAndKeepsItsMessageToTheLog() throws Exception {
        metrics = () -> {
            throw new IllegalStateException("private");
        };
        HttpResponse<String> answer = get("metrics");

        assertThat(answer.statusCode()).isEqualTo(503);
        assertThat(answer.body()).doesNotContain("private");
    }

    @Test
    void thePageMayReachNoOtherHost() throws Exception {
        assertThat(get("").headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "connect-src 'self'")
                .doesNotContain("unsafe", "http", "*;");
    }

    @Test
    void anyKeyCanBeAskedForAndTicksKeepAllTheirDigits() throws Exception {
        String key = "a&b=c+d %/é#";
        board.score(key, Outputs.score(Long.MAX_VALUE, null, 1, 2, 0.5));

        String body = get("view?key=" + URLEncoder.encode(key, StandardCharsets.UTF_8))
                .body();

        JsonNode view = new ObjectMapper().readTree(body);
        assertThat(view.at("/pair/key").textValue()).isEqualTo(key);
        assertThat(view.at("/chart/rows/0/0").textValue()).isEqualTo("9223372036854775807");
    }

    @Test
    void wrongRequestsAreRefused() throws Exception {
        assertThat(get("other").statusCode()).isEqualTo(404);
        assertThat(get("view?span=0").statusCode()).isEqualTo(400);
        assertThat(get("view?around=soon").statusCode()).isEqualTo(400);
        assertThat(send("POST", "view").statusCode()).isEqualTo(405);
    }

    @Test
    void aTakenPortNamesTheOption() {
        assertThatThrownBy(() -> WebServer.start("127.0.0.1", server.address().getPort(), board, probes))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("--http-port");
    }

    /** One kind never ends its request, and the other never reads an answer that is larger than the buffers. */
    @ParameterizedTest
    @ValueSource(strings = {"GET / HTTP/1.1\r\nHo", "GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n"})
    void stalledClientsDoNotStarveTheHealthChecks(String request) throws Exception {
        String large = "#".repeat(5_000_000);
        metrics = () -> large;
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < Exchanges.LIMIT + 8; i++) {
                stalled.add(new Socket("127.0.0.1", server.address().getPort()));
                stalled.get(i).getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
                assertThat(send("HEAD", "health/live").statusCode()).isEqualTo(200);
            }
            stalled.get(0).setSoTimeout(30_000);
            assertThat(stalled.get(0).getInputStream().readAllBytes().length)
                    .as("bytes before the oldest was cut off")
                    .isLessThan(large.length());
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return send("GET", path);
    }

    private HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(server.address().resolve(path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofSeconds(30))
                .build();
        return CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
