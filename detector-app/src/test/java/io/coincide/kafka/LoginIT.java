package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.testing.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerValidatorCallback;
import org.apache.kafka.common.security.oauthbearer.internals.secured.BasicOAuthBearerToken;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logins that need more than properties, tried with the launcher and only the jars that are shipped. */
@Tag("slow")
public class LoginIT {
    private static final String PLAIN = " required username=\"user\" password=\"secret\"";
    private static final String BEARER = OAuthBearerLoginModule.class.getName() + " required";
    private static final Instant EXPIRY = Instant.now().plusSeconds(3600);
    private static final String TOKEN = Stream.of(
                    "{\"alg\":\"RS256\"}", "{\"sub\":\"user\",\"exp\":" + EXPIRY.getEpochSecond() + "}", "signature")
            .map(part -> Base64.getUrlEncoder().withoutPadding().encodeToString(part.getBytes(UTF_8)))
            .collect(Collectors.joining("."));

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    /** Stands for a vendor's module. The program can find it only in the jar that the test makes. */
    public static final class VendorModule extends PlainLoginModule {}

    /** The broker's side of OAuth. */
    public static final class OneToken implements AuthenticateCallbackHandler {
        @Override
        public void handle(Callback[] callbacks) throws UnsupportedCallbackException {
            if (!(callbacks[0] instanceof OAuthBearerValidatorCallback offer)) {
                throw new UnsupportedCallbackException(callbacks[0]);
            }
            if (offer.tokenValue().equals(TOKEN)) {
                offer.token(new BasicOAuthBearerToken(TOKEN, Set.of(), EXPIRY.toEpochMilli(), "user", null));
            } else {
                offer.error("invalid_token", null, null);
            }
        }

        @Override
        public void configure(Map<String, ?> config, String mechanism, List<AppConfigurationEntry> entries) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(
                0,
                folder.resolve("data"),
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN,OAUTHBEARER",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        PlainLoginModule.class.getName() + PLAIN + " user_user=\"secret\";",
                        "listener.name.client.oauthbearer.sasl.jaas.config",
                        BEARER + " unsecuredLoginStringClaim_sub=\"broker\";",
                        "listener.name.client.oauthbearer.sasl.server.callback.handler.class",
                        OneToken.class.getName()));
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    /** Runs the quickest command that logs in. */
    private static String reset(int status, Map<String, String> environment, String... properties) throws IOException {
        Path file = Files.writeString(
                folder.resolve("kafka.properties"),
                "security.protocol=SASL_PLAINTEXT\n" + String.join("\n", properties));
        List<?> options = List.of("--bootstrap-servers", broker.servers(), "--kafka-config", file);
        try (Program program = new Program(folder, environment, Program.COINCIDE, "reset", options)) {
            return program.assertEndsWith(status).output();
        }
    }

    @Test
    void aLoginModuleIsLoadedFromTheFolderOfExtraJars() throws IOException {
        Path jars = Files.createDirectory(folder.resolve("extra jars"));
        String entry = VendorModule.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(jars.resolve("vendor.jar")))) {
            jar.putNextEntry(new JarEntry(entry));
            Files.copy(Path.of("target/test-classes", entry), jar);
        }
        String[] login = {"sasl.mechanism=PLAIN", "sasl.jaas.config=" + VendorModule.class.getName() + PLAIN + ";"};
        assertThat(reset(0, Map.of("COINCIDE_EXTRA_JARS", jars.toString()), login))
                .startsWith("Nothing to reset");
        assertThat(reset(2, Map.of(), login))
                .contains("VendorModule", "COINCIDE_EXTRA_JARS")
                .doesNotContain("secret");
        assertThat(reset(2, Map.of(), "sasl.client.callback.handler.class=com.vendor.Handler"))
                .contains("com.vendor.Handler", "COINCIDE_EXTRA_JARS");
        assertThat(reset(2, Map.of("COINCIDE_EXTRA_JARS", "nowhere"), login)).contains("is not a folder");
    }

    @Test
    void aTokenIsFetchedFromAnOAuthEndpoint() throws IOException {
        HttpServer issuer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer.createContext("/token", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(("{\"access_token\":\"" + TOKEN + "\"}").getBytes(UTF_8));
            }
        });
        issuer.start();
        try {
            String url = "http://127.0.0.1:" + issuer.getAddress().getPort() + "/token";
            String[] login = {
                "sasl.mechanism=OAUTHBEARER",
                "sasl.jaas.config=" + BEARER + " clientId=\"user\" clientSecret=\"secret\";",
                "sasl.login.callback.handler.class=" + OAuthBearerLoginCallbackHandler.class.getName(),
                "sasl.oauthbearer.token.endpoint.url=" + url
            };
            String allow = "-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls=";
            assertThat(reset(0, Map.of("JAVA_OPTS", allow + url), login)).startsWith("Nothing to reset");
            assertThat(reset(2, Map.of(), login)).contains("JAVA_OPTS=" + allow);
        } finally {
            issuer.stop(0);
        }
    }
}
