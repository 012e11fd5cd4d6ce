package io.coincide.streams.commit;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.streams.Driver;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.internals.RecordCollector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutboxTest {
    private final List<String> calls = new ArrayList<>();

    /** Fails if an upgrade of Streams no longer gives a processor the collector that sends its results. */
    @Test
    void aRealContextHasTheCollectorOfTheSinks(@TempDir Path folder) {
        List<TopicPartition> delivered = new ArrayList<>();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("in", Consumed.with(Serdes.String(), Serdes.String()))
                .process(() -> new ContextualProcessor<String, String, String, String>() {
                    @Override
                    public void process(Record<String, String> record) {
                        Outbox<String, String> outbox = new Outbox<>(context());
                        outbox.forward(record);
                        outbox.awaitDelivery();
                        RecordCollector collector = ((RecordCollector.Supplier) context()).recordCollector();
                        delivered.addAll(collector.offsets().keySet());
                    }
                })
                .to("out", Produced.with(Serdes.String(), Serdes.String()));

        try (TopologyTestDriver driver = Driver.of(builder, folder)) {
            driver.createInputTopic("in", new StringSerializer(), new StringSerializer())
                    .pipeInput("k", "v");
        }

        assertThat(delivered).map(TopicPartition::topic).containsExactly("out");
    }

    @ParameterizedTest
    @CsvSource({"at_least_once, forward flush", "exactly_once_v2, forward"})
    void itWaitsOnlyForNewResultsAndOnlyWithoutTransactions(String guarantee, String expected) {
        Outbox<String, String> outbox = new Outbox<>(context(guarantee));

        outbox.awaitDelivery();
        outbox.forward(new Record<>("k", "v", 0));
        outbox.awaitDelivery();
        outbox.awaitDelivery();

        assertThat(calls).containsExactly(expected.split(" "));
    }

    /** A context that is its own collector, and notes the calls. */
    @SuppressWarnings("unchecked")
    private ProcessorContext<String, String> context(String guarantee) {
        Class<?>[] types = {ProcessorContext.class, RecordCollector.Supplier.class, RecordCollector.class};
        return (ProcessorContext<String, String>) Proxy.newProxyInstance(
                getClass().getClassLoader(), types, (self, method, arguments) -> switch (method.getName()) {
                    case "appConfigs" -> Map.of(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, guarantee);
                    case "recordCollector" -> self;
                    default -> calls.add(method.getName());
                });
    }
}
