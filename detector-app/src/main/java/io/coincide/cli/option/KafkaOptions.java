package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.http.Endpoint;
import io.coincide.kafka.Cluster;
import io.coincide.kafka.registry.SchemaRegistry;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.Text;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach Kafka and the schema registry. */
@Heading(KafkaOptions.HEADING)
public final class KafkaOptions {
    static final String HEADING = "Kafka";
    public static final int DEFAULT_PORT = 9092;

    /** The names under which the registry's own clients look for user:password. */
    private static final List<String> REGISTRY_USER =
            List.of("basic.auth.user.info", "schema.registry.basic.auth.user.info");

    private static final Map<String, String> SET_BY_OPTION =
            Map.of("application.id", "--application-id", "state.dir", "--state-dir");

    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "Your brokers, with commas between.")
    @Nullable
    String servers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Properties for every Kafka client, such as those of TLS and SASL.")
    @Nullable
    Path file;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Read and write Avro in this registry's framing. The URL may hold user:password@.")
    @Nullable
    String registry;

    private @Nullable Map<String, String> properties;

    /** The user's own brokers, from the option or the properties. */
    public Optional<String> servers() {
        return Optional.ofNullable(servers != null ? servers : properties().get("bootstrap.servers"));
    }

    public Cluster connect(CommandContext context, String where) {
        Map<String, String> passed = new HashMap<>(properties());
        // Kafka does not know that these are secret.
        passed.keySet().removeAll(REGISTRY_USER);
        Set<String> known = Cluster.knownProperties();
        for (String name : passed.keySet()) {
            String bare = name.replaceFirst("^((main|restore|global)\\.)?(consumer|producer|admin)\\.", "");
            if (SET_BY_OPTION.containsKey(name)) {
                context.terminal.note("Warning: " + name + " is ignored; use " + SET_BY_OPTION.get(name) + ".");
            } else if (!known.contains(bare)) {
                // Only a near miss is mentioned: plug-ins have properties too, and a stray line may be a secret.
                Spelling.closest(bare, known)
                        .ifPresent(meant -> context.terminal.note("Warning: Kafka has no property " + Text.quote(name)
                                + " (in " + file + "); did you mean " + meant + "?"));
            }
        }
        return context.own(Cluster.connect(where, passed));
    }

    public Schemas schemas(CommandContext context, List<Schema> users) {
        if (registry == null) {
            return new Schemas(users, null);
        }
        String user = REGISTRY_USER.stream()
                .filter(properties()::containsKey)
                .findFirst()
                .map(properties()::get)
                .orElse(null);
        return new Schemas(
                users, new SchemaRegistry(new Endpoint("--schema-registry", registry, user), context.retries));
    }

    private Map<String, String> properties() {
        if (properties == null) {
            properties = file == null ? Map.of() : SettingsFile.kafka(file);
        }
        return properties;
    }
}
