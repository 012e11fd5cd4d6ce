package io.coincide.kafka;

import static java.util.Map.entry;
import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command that talks to Kafka, against a broker that takes only SASL over TLS, and checks rights. */
@Tag("slow")
class SecuredIT {
    private static final String APPLICATION = "secured";
    private static final String SECRET = "s3cret";
    private static final String STORE_PASSWORD = "store-" + SECRET;
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required"
            + " username=\"admin\" password=\"login-" + SECRET + "\"";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Map<String, String> client;

    @BeforeAll
    static void start() {
        Path store = folder.resolve("broker.p12");
        new Program(
                        folder,
                        Map.of(),
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "SAN=ip:127.0.0.1"),
                        List.of("-keystore", store, "-storepass", STORE_PASSWORD))
                .assertEndsWith(0);
        client = Map.ofEntries(
                entry("security.protocol", "SASL_SSL"),
                entry("sasl.mechanism", "PLAIN"),
                entry("sasl.jaas.config", LOGIN + ";"),
                entry("ssl.truststore.location", store.toString()),
                entry("ssl.truststore.password", STORE_PASSWORD));
        String users = " user_admin=\"login-" + SECRET + "\" user_detector=\"login-" + SECRET + "\";";
        broker = EmbeddedBroker.start(
                0,
                folder.resolve("data"),
                Map.ofEntries(
                        entry("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT"),
                        entry("sasl.enabled.mechanisms", "PLAIN"),
                        entry("sasl.mechanism.inter.broker.protocol", "PLAIN"),
                        entry("listener.name.client.plain.sasl.jaas.config", LOGIN + users),
                        entry("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer"),
                        entry("super.users", "User:admin;User:ANONYMOUS"),
                        entry("ssl.keystore.location", store.toString()),
                        entry("ssl.keystore.password", STORE_PASSWORD),
                        entry("ssl.truststore.location", store.toString()),
                        entry("ssl.truststore.password", STORE_PASSWORD)));
    }

    /** Gives the user "detector" what docs/operations.md lists, and no more. */
    private static void grant(Lab lab) {
        List<AclBinding> rights = Stream.of(
                        allow(ResourceType.TOPIC, lab.name + "-", CREATE, READ, WRITE),
                        allow(ResourceType.TOPIC, APPLICATION + "-", CREATE, READ, WRITE, DELETE, DESCRIBE_CONFIGS),
                        allow(ResourceType.GROUP, APPLICATION, READ, DELETE),
                        allow(ResourceType.GROUP, "pager", READ),
                        allow(ResourceType.TRANSACTIONAL_ID, APPLICATION + "-", WRITE))
                .flatMap(Function.identity())
                .toList();
        Cluster.await("grant", lab.cluster.admin().createAcls(rights).all());
    }

    private static Stream<AclBinding> allow(ResourceType type, String prefix, AclOperation... operations) {
        return Stream.of(operations)
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, prefix, PatternType.PREFIXED),
                        new AccessControlEntry("User:detector", "*", operation, AclPermissionType.ALLOW)));
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    /** The options for the right properties, with some replaced. An empty value leaves one out. */
    private static List<String> options(Map<String, String> changes) throws IOException {
        Map<String, String> properties = new HashMap<>(client);
        properties.putAll(changes);
        Path file = Files.write(
                Files.createTempFile(folder, "kafka", ".properties"),
                properties.entrySet().stream()
                        .filter(entry -> !entry.getValue().isEmpty())
                        .map(Object::toString)
                        .toList());
        return List.of("--bootstrap-servers", broker.servers(), "--kafka-config", file.toString());
    }

    @Test
    void allCommandsWorkAndNoSecretShowsEvenInTheLogs() throws IOException {
        List<String> kafka = options(Map.of(
                "basic.auth.user.info", "detector:registry-" + SECRET,
                "sasl.jaas.config", LOGIN.replace("admin", "detector") + ";"));
        List<String> application = List.of("--application-id", APPLICATION);
        try (Lab lab = new Lab(broker.servers(), client)) {
            assertThat(Lab.command(lab.runArguments("state", kafka, application))
                            .err())
                    .hasLineCount(1)
                    .contains("needs the rights");
            grant(lab);
            Program run = lab.run("state", kafka, application, "--verbose").awaitOutput("Coincide is ready");
            List<Path> files = Feeds.writeCsv(lab.folder, "a", 250);
            Cli replay = Lab.command("replay", files, kafka, lab.topicOptions(), "--key", "a");
            assertThat(replay.out()).as(replay.err()).startsWith("Sent 500 samples");
            lab.awaitScores(250);
            lab.repeatUntil(() -> run.get("view").body().contains("confirmed"), () -> {});
            String served = run.get("view").body()
                    + run.get("").body()
                    + run.get("metrics").body();
            assertThat(Lab.command("forget", "b", kafka, application).err()).contains("no pair or network 'b'");
            run.stop();
            lab.assertUnbroken(List.of("a"), 250);

            Cli watch = Lab.command(
                    "watch", kafka, "--output-prefix", lab.name, "--from-beginning", "--exit-at-end", "--json");
            assertThat(watch.out()).contains("confirmed");
            List<Object> inGroup = List.of(
                    "watch", kafka, "--output-prefix", lab.name, "--from-beginning", "--exit-at-end", "--group");
            assertThat(Lab.command(inGroup, "other").err()).contains("needs the rights");
            Cli pager = Lab.command(inGroup, "pager");
            assertThat(pager.out()).as(pager.err()).contains("confirmed");
            assertThat(pager.err()).doesNotContain("Warning");
            assertThat(Lab.command("reset", kafka, application, "--state-dir", lab.folder, "--yes")
                            .out())
                    .contains("is reset");
            assertThat(run.output()).contains("sasl.jaas.config");
            assertThat(run.output() + served + watch.out()).doesNotContain(SECRET);
        }
    }

    @Test
    void eachMistakeIsNamedWithoutTheSecret() throws IOException {
        Map<Map<String, String>, String> remedies = Map.of(
                Map.of("sasl.jaas.config", LOGIN.replace("login-", "wrong-") + ";"), "check sasl.mechanism",
                Map.of("sasl.jaas.config", LOGIN.replace("\"", "").replace("-", " ") + ";"), "malformed",
                Map.of("sasl.jaas.config", LOGIN), "malformed",
                Map.of("sasl.jaas.config", ""), "missing",
                Map.of("ssl.truststore.password", "wrong-" + SECRET), "check the ssl settings",
                Map.of("ssl.truststore.location", "", "ssl.truststore.password", ""), "check the ssl settings",
                Map.of("security.protocol", "SASL_TLS"), "mend it in --kafka-config",
                Map.of("sasl.mechanism", "", "sasl.mechansim", "PLAIN"), "did you mean sasl.mechanism?");
        for (Map.Entry<Map<String, String>, String> mistake : remedies.entrySet()) {
            List<String> kafka = options(mistake.getKey());
            Cli run = Lab.command("watch", kafka, "--exit-at-end");
            assertThat(run.status()).isNotZero();
            assertThat(run.err()).contains(mistake.getValue()).doesNotContain(SECRET, "    at ");
        }
    }
}
