package io.coincide.kafka.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.coincide.kafka.wire.StandIn;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import io.coincide.model.UsageException;
import io.coincide.schemas.Sync;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManagerFactory;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Registries as others run them: behind TLS, tokens and several URLs, and with logins that may only read. */
class RegistryAccessTest {
    private static final SchemaId ONE = SchemaId.Kind.ID.of(1);
    private static final Schema DOUBLE = Schema.create(Schema.Type.DOUBLE);
    private static final Response FOUND = new Response(200, "{\"schema\": \"\\\"double\\\"\"}");
    private static final Response NOT_FOUND = new Response(404, "{\"error_code\": 40403}");
    private static final String SECRET = "s3cret-word";

    private final StandIn server = new StandIn(request -> FOUND);
    private final List<String> notes = new ArrayList<>();

    /** It stops where it would wait. */
    private SchemaRegistry registry(String urls, Map<String, String> properties) {
        return new SchemaRegistry(
                urls, new RegistryProperties(properties), new RetryPolicy(time -> !time.isZero(), notes::add));
    }

    private SchemaRegistry registry(Map<String, String> properties) {
        return registry(server.url("", ""), properties);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theNextServerStepsInWithoutAWaitAndIsThenAskedFirst() {
        try (StandIn broken = new StandIn(request -> new Response(503, ""))) {
            SchemaRegistry registry = registry(broken.url("me:a,b@", "") + ", " + server.url("", ""), Map.of());
            assertThat(registry.schema(ONE)).contains(DOUBLE);
            assertThat(registry.schema(SchemaId.Kind.ID.of(2))).contains(DOUBLE);
            assertThat(broken.requests()).hasSize(1);
            assertThat(notes).isEmpty();

            broken.behave(request -> FOUND);
            server.down();
            assertThat(registry.schema(SchemaId.Kind.ID.of(3))).contains(DOUBLE);
        }
    }

    @Test
    void aFixedTokenGoesWithTheHeadersOfConfluentCloud() {
        registry(Map.of("bearer.auth.token", SECRET, "schema.registry.bearer.auth.logical.cluster", "lsrc-1"))
                .schema(ONE);
        assertThat(server.requests().get(0).headers())
                .containsEntry("Authorization", List.of("Bearer " + SECRET))
                .containsEntry("Target-sr-cluster", List.of("lsrc-1"));
    }

    @Test
    void anIssuedTokenIsUsedUntilItExpires() {
        AtomicInteger issued = new AtomicInteger();
        try (StandIn issuer = new StandIn(
                request -> new Response(200, "{\"access_token\": \"t" + issued.incrementAndGet() + "\"}"))) {
            SchemaRegistry registry = registry(Map.of(
                    "bearer.auth.credentials.source", "OAUTHBEARER",
                    "bearer.auth.issuer.endpoint.url", issuer.url("", "/token"),
                    "bearer.auth.client.id", "me",
                    "bearer.auth.client.secret", SECRET,
                    "bearer.auth.scope", "a b"));
            int id = 0;
            for (String valid : List.of("Bearer t1", "Bearer t1", "Bearer t2")) {
                server.behave(request ->
                        valid.equals(request.headers().getFirst("Authorization")) ? FOUND : new Response(401, ""));
                assertThat(registry.schema(SchemaId.Kind.ID.of(++id))).contains(DOUBLE);
            }
            assertThat(issuer.requests())
                    .extracting(StandIn.Request::body)
                    .hasSize(2)
                    .containsOnly("grant_type=client_credentials&scope=a+b");
        }
    }

    @Test
    void settingsThatCannotWorkAreRefusedWithoutBeingShown() {
        for (Map<String, String> properties : List.of(
                Map.of("bearer.auth.token", "Bearer " + SECRET),
                Map.of("bearer.auth.credentials.source", "CUSTOM"),
                Map.of("bearer.auth.credentials.source", "OAUTHBEARER", "bearer.auth.client.secret", SECRET),
                Map.of(
                        "schema.registry.ssl.truststore.location",
                        "absent.p12",
                        "schema.registry.ssl.truststore.password",
                        SECRET))) {
            assertThat(properties.keySet()).allMatch(RegistryProperties::owns);
            assertThatThrownBy(() -> registry(properties))
                    .isInstanceOf(UsageException.class)
                    .hasMessageNotContaining(SECRET);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403, 422})
    void whoMayNotRegisterLooksTheSchemaUp(int refusal) {
        Map<String, Response> held = new HashMap<>();
        server.behave(request -> request.path().endsWith("/versions")
                ? new Response(refusal, "")
                : held.getOrDefault(request.path(), NOT_FOUND));
        Schema schema = Sync.getClassSchema();
        held.put("/subjects/t-value/versions/latest", new Response(200, "{\"id\": 1}"));
        held.put("/schemas/ids/1", FOUND);
        assertThatThrownBy(() -> registry(Map.of()).register("t-value", schema))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("t-value", "Sync.avsc");

        String withoutRemarks = SchemaNormalization.toParsingForm(schema);
        held.put("/schemas/ids/1", new Response(200, "{\"schema\": " + TextNode.valueOf(withoutRemarks) + "}"));
        assertThat(registry(Map.of()).register("t-value", schema)).isEqualTo(1);

        held.put("/subjects/t-value", new Response(200, "{\"id\": 7}"));
        assertThat(registry(Map.of()).register("t-value", schema)).isEqualTo(7);
    }

    @Test
    @Tag("slow")
    void theStoresDecideWhomWeTrustAndWhoWeAre(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("store.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        keytool.addAll(List.of(
                ("-genkeypair -keyalg EC -dname CN=registry -ext san=ip:127.0.0.1 -storepass " + SECRET).split(" ")));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        HttpsServer secure = demandingCertificates(store);
        try {
            String url = "https://127.0.0.1:" + secure.getAddress().getPort();
            Map<String, String> properties = new HashMap<>();
            for (String kind : List.of("truststore", "keystore")) {
                assertThatThrownBy(() -> registry(url, properties).schema(ONE))
                        .isInstanceOf(CancellationException.class);
                properties.put("schema.registry.ssl." + kind + ".location", store.toString());
                properties.put("schema.registry.ssl." + kind + ".password", SECRET);
            }
            assertThat(notes.get(0)).contains("schema.registry.ssl.truststore.location");
            assertThat(registry(url, properties).schema(ONE)).contains(DOUBLE);

            String otherName = url.replace("127.0.0.1", "localhost");
            assertThatThrownBy(() -> registry(otherName, properties).schema(ONE))
                    .isInstanceOf(CancellationException.class);
            properties.put("schema.registry.ssl.endpoint.identification.algorithm", "");
            assertThat(registry(otherName, properties).schema(ONE)).contains(DOUBLE);
        } finally {
            secure.stop(0);
        }
    }

    private static boolean hasCertificate(HttpsExchange exchange) {
        try {
            return exchange.getSSLSession().getPeerCertificates().length > 0;
        } catch (SSLPeerUnverifiedException none) {
            return false;
        }
    }

    private static HttpsServer demandingCertificates(Path file) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(file.toFile(), SECRET.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, SECRET.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer secure = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters ssl = context.getDefaultSSLParameters();
                ssl.setWantClientAuth(true);
                parameters.setSSLParameters(ssl);
            }
        });
        secure.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(hasCertificate((HttpsExchange) exchange) ? 200 : 401, 0);
                exchange.getResponseBody().write(FOUND.body().getBytes(UTF_8));
            }
        });
        secure.start();
        return secure;
    }
}
