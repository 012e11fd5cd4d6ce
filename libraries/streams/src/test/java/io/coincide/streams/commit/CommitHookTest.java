package io.coincide.streams.commit;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.streams.Driver;
import java.nio.file.Path;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fails if an upgrade of Streams changes when, or whether, it flushes its caches. */
class CommitHookTest {
    /** Keeps what it has seen in a field, and stores that only in the hook. */
    private static final class Saver implements Processor<String, String, Void, Void> {
        private final StringBuilder seen = new StringBuilder();

        @Override
        public void init(ProcessorContext<Void, Void> context) {
            KeyValueStore<String, String> store = context.getStateStore("seen");
            context.<CommitHook>getStateStore("hook").beforeCommit(() -> store.put("all", seen.toString()));
        }

        @Override
        public void process(Record<String, String> record) {
            seen.append(record.value());
        }
    }

    @Test
    void theActionRunsInEachCommitAndAfterACacheUpstreamHasForwarded(@TempDir Path folder) {
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(CommitHook.builder("hook"))
                .addStateStore(Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore("seen"), Serdes.String(), Serdes.String()));
        builder.table(
                        "in",
                        Consumed.with(Serdes.String(), Serdes.String()),
                        Materialized.<String, String>as(Stores.inMemoryKeyValueStore("upstream"))
                                .withCachingEnabled())
                .toStream()
                .process(Saver::new, "hook", "seen");

        try (TopologyTestDriver driver = Driver.of(builder, folder)) {
            var in = driver.createInputTopic("in", new StringSerializer(), new StringSerializer());
            in.pipeInput("k", "a");
            in.pipeInput("k", "b");

            assertThat(driver.createOutputTopic(
                                    "test-seen-changelog", new StringDeserializer(), new StringDeserializer())
                            .readValuesToList())
                    .containsExactly("a", "ab");
        }
    }
}
