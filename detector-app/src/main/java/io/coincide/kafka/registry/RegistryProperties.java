package io.coincide.kafka.registry;

import io.coincide.http.Tls;
import io.coincide.model.UsageException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * The registry's settings among the Kafka properties, under the names that Confluent's clients give them. Each may
 * start with {@code schema.registry.}, and those of TLS must, since the plain ones are the brokers'.
 */
public final class RegistryProperties {
    private static final String PREFIX = "schema.registry.";

    private final Map<String, String> properties;

    public RegistryProperties(Map<String, String> properties) {
        this.properties = Map.copyOf(properties);
    }

    /** Whether a property is for the registry alone. Kafka must not get it, as it does not know what is secret. */
    public static boolean owns(String name) {
        return name.matches(
                "schema\\.registry\\.ssl\\..*|(schema\\.registry\\.)?(basic\\.auth\\.user\\.info|bearer\\.auth\\..*)");
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(properties.getOrDefault(name, properties.get(PREFIX + name)))
                .filter(value -> !value.isEmpty());
    }

    String require(String name) {
        return get(name)
                .orElseThrow(() -> new UsageException("The registry's login needs " + name + " in --kafka-config."));
    }

    /** Kafka loads the stores, so that each setting means what it does for a broker. Null if there are none. */
    @Nullable
    Tls tls() {
        Map<String, String> ssl = new HashMap<>();
        properties.forEach((name, value) -> {
            if (name.startsWith(PREFIX + "ssl.")) {
                ssl.put(name.substring(PREFIX.length()), value);
            }
        });
        if (ssl.isEmpty()) {
            return null;
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            AbstractConfig config = new AbstractConfig(new ConfigDef().withClientSslSupport(), ssl, false);
            factory.configure(config.values());
            String check = config.getString(SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG);
            return new Tls(factory.sslContext().getSocketFactory(), !check.matches("|none"));
        } catch (KafkaException e) {
            throw new UsageException(
                    "The " + PREFIX + "ssl.* properties in --kafka-config cannot be used (" + e.getMessage()
                            + "); check each store's location, type and password.",
                    e);
        }
    }
}
