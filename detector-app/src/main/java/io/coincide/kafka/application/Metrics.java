package io.coincide.kafka.application;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.function.Supplier;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** The metrics of one instance: ours, Kafka's and the JVM's. */
final class Metrics implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private @Nullable KafkaStreamsMetrics kafka;

    MeterRegistry registry() {
        return registry;
    }

    void showLag(Supplier<Number> lag) {
        Gauge.builder("coincide.lag.records", lag)
                .description("Input records that this process has yet to read and commit")
                .register(registry);
    }

    /** Kafka has a thousand metrics or more, so they are bound only if somebody asks. New ones join each minute. */
    synchronized String scrape(KafkaStreams streams) {
        if (kafka == null && streams.state() == KafkaStreams.State.RUNNING) {
            kafka = new KafkaStreamsMetrics(streams);
            kafka.bindTo(registry);
            new JvmMemoryMetrics().bindTo(registry);
        }
        return registry.scrape();
    }

    @Override
    public synchronized void close() {
        if (kafka != null) {
            kafka.close();
        }
    }
}
