package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.registry.RegistryProperties;
import io.coincide.kafka.registry.SchemaRegistry;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach the schema registry. */
@Heading(KafkaOptions.HEADING)
final class RegistryOptions {
    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Read and write Avro through this registry. The URL may hold user:password@, and commas"
                    + " divide several.")
    @Nullable
    String url;

    static boolean owns(String property) {
        return RegistryProperties.owns(property);
    }

    @Nullable
    SchemaRegistry open(CommandContext context, Map<String, String> properties) {
        return url == null ? null : new SchemaRegistry(url, new RegistryProperties(properties), context.retries);
    }
}
