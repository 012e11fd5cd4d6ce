package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class OutputReaderIT {
    private static final Duration POLL = Duration.ofMillis(100);

    @AutoClose
    final Lab lab = new Lab();

    private final List<ReceivedRecord> read = new ArrayList<>();

    @Test
    void postponedRecordsWaitWhileOthersComeAndAreThenAllRead() {
        List.of(Output.SCORES, Output.ALERTS)
                .forEach(output -> TopicSetup.create(lab.cluster, lab.topics.output(output), 1, Map.of()));
        OutputReader reader = lab.follow(Output.SCORES, Output.ALERTS);
        write(Output.SCORES, 1);
        lab.repeatUntil(() -> read.size() == 1, () -> read.addAll(reader.poll(POLL)));

        write(Output.SCORES, 2);
        write(Output.ALERTS, 3);
        lab.repeatUntil(() -> read.size() >= 2, () -> read.addAll(reader.poll(POLL, Set.of(Output.SCORES))));
        write(Output.ALERTS, 4);
        lab.repeatUntil(() -> read.size() >= 3, () -> read.addAll(reader.poll(POLL, Set.of(Output.SCORES))));
        lab.repeatUntil(() -> read.size() >= 4, () -> read.addAll(reader.poll(POLL)));

        assertThat(read).extracting(record -> (int) record.bytes()[0]).containsExactly(1, 3, 4, 2);
    }

    private void write(Output output, int number) {
        try (Producer<byte[], byte[]> producer = lab.cluster.producer()) {
            producer.send(new ProducerRecord<>(lab.topics.output(output), new byte[] {(byte) number}));
        }
    }
}
