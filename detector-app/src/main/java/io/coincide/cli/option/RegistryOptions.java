package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.http.Endpoint;
import io.coincide.kafka.registry.SchemaRegistry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach the schema registry. */
@Heading(KafkaOptions.HEADING)
final class RegistryOptions {
    /** The names under which the registry's own clients look for user:password. */
    private static final List<String> USER = List.of("basic.auth.user.info", "schema.registry.basic.auth.user.info");

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Read and write Avro in this registry's framing. The URL may hold user:password@.")
    @Nullable
    String url;

    /** Whether a property is for the registry alone. Kafka must not get it, since it does not know that it is secret. */
    static boolean owns(String property) {
        return USER.contains(property);
    }

    @Nullable
    SchemaRegistry open(CommandContext context, Map<String, String> properties) {
        if (url == null) {
            return null;
        }
        String user = USER.stream()
                .filter(properties::containsKey)
                .findFirst()
                .map(properties::get)
                .orElse(null);
        return new SchemaRegistry(new Endpoint("--schema-registry", url, user), context.retries);
    }
}
