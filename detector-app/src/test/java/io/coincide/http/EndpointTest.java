package io.coincide.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.wire.StandIn;
import io.coincide.model.RetryPolicy;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EndpointTest {
    private static final RetryPolicy RETRIES = new RetryPolicy(time -> false, note -> {});

    private final StandIn server = new StandIn(request -> new StandIn.Response(200, "hello"));

    @AfterEach
    void stop() {
        server.close();
    }

    /** The stand-in acts as a proxy, so that the name is never looked up. */
    @Test
    void aHostMayHaveAnUnderscore() throws IOException {
        int port = URI.create(server.url("", "")).getPort();
        ProxySelector usual = ProxySelector.getDefault();
        ProxySelector.setDefault(ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
        Endpoint endpoint =
                new Endpoint("--url", "http://me:a%40b+c@schema_registry.invalid:8081/base/?k=v", null, null);
        try {
            assertThat(endpoint.send("/x?y=1", Map.of(), null, RETRIES).body()).isEqualTo("hello");
        } finally {
            ProxySelector.setDefault(usual);
        }
        StandIn.Request request = server.requests().get(0);
        assertThat(request.path()).isEqualTo("http://schema_registry.invalid:8081/base/x?y=1&k=v");
        assertThat(request.headers().getFirst("Authorization"))
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString("me:a@b+c".getBytes(UTF_8)));
        assertThat(endpoint).hasToString("http://schema_registry.invalid:8081");
    }

    @Test
    void aRedirectIsAnAnswerAndIsNotFollowed() throws IOException {
        server.behave(request -> new StandIn.Response(302, "", Map.of("Location", server.url("", "/elsewhere"))));
        Endpoint.Response response =
                new Endpoint("--url", server.url("me:pw@", "/hook"), null, null).send("", Map.of(), "x", RETRIES);
        assertThat(response.status()).isEqualTo(302);
        assertThat(response.header("location")).endsWith("/elsewhere");
        assertThat(server.requests()).hasSize(1);
    }
}
