package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.registry.RegistryProperties;
import io.coincide.kafka.registry.SchemaRegistry;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.Text;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach Kafka and the schema registry. */
@Heading("Kafka")
public final class KafkaOptions {
    public static final int DEFAULT_PORT = 9092;

    private static final Map<String, String> SET_BY_OPTION =
            Map.of("application.id", "--application-id", "state.dir", "--state-dir");

    @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "Your brokers, with commas between.")
    private @Nullable String servers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Properties for every Kafka client, such as those of TLS and SASL.")
    @Nullable
    Path file;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Read and write Avro through this registry. The URL may hold user:password@, and commas"
                    + " divide several.")
    private @Nullable String registry;

    private @Nullable Map<String, String> properties;

    /** The user's own brokers, from the option or the properties. */
    public Optional<String> servers() {
        return Optional.ofNullable(servers != null ? servers : properties().get("bootstrap.servers"));
    }

    /** To the user's own brokers, or else to the usual port of this machine. */
    public Cluster connect(CommandContext context) {
        return connect(context, () -> "127.0.0.1:" + DEFAULT_PORT);
    }

    /** To the user's own brokers, or else to those that {@code otherwise} names, and may have to start. */
    public Cluster connect(CommandContext context, Supplier<String> otherwise) {
        String where = servers().orElseGet(otherwise);
        Map<String, String> passed = new HashMap<>(properties());
        passed.keySet().removeIf(RegistryProperties::owns);
        Set<String> known = Cluster.knownProperties();
        for (String name : passed.keySet()) {
            String bare = name.replaceFirst(Cluster.CLIENT_PREFIX, "");
            if (SET_BY_OPTION.containsKey(name)) {
                context.terminal.note("Warning: " + name + " is ignored; use " + SET_BY_OPTION.get(name) + ".");
            } else if (bare.equals("bootstrap.servers") && !where.equals(passed.get(name))) {
                context.terminal.note(Cluster.overridden(name, "--bootstrap-servers"));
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
        Map<String, String> all = properties();
        return new Schemas(
                users,
                registry == null ? null : new SchemaRegistry(registry, new RegistryProperties(all), context.retries));
    }

    private Map<String, String> properties() {
        if (properties == null) {
            properties = file == null ? Map.of() : SettingsFile.kafka(file);
        }
        return properties;
    }
}
