package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.application.Application;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.model.Side;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A power cut takes the end of the input's logs, after the detector has used it. New records get the same offsets. */
@Tag("slow")
class LostTailIT {
    private static final List<String> PAIR = List.of("a");
    private static final int KEPT = 20;
    private static final int USED = 120;

    @TempDir
    Path data;

    private final Map<Path, Long> flushed = new HashMap<>();

    @Test
    void newRecordsAreUsedAndOldOnesAreNotWhetherOrNotTheLogHasGrownBack() throws IOException {
        int port = EmbeddedBroker.freePort(0);
        EmbeddedBroker broker = EmbeddedBroker.start(port, data);
        try (Lab shorter = new Lab(broker.servers(), Map.of());
                Lab longer = new Lab(broker.servers(), Map.of());
                Lab running = new Lab(broker.servers(), Map.of())) {
            // The feeds have an event at tick 141.
            Map<Lab, Integer> ends = Map.of(shorter, 200, longer, 300, running, 300);
            Application survivor = useInput(running);
            useInput(shorter).close();
            useInput(longer).close();
            broker.close();
            cutPower();
            broker = EmbeddedBroker.start(port, data);

            ends.forEach((lab, end) -> {
                try (Lab feeder = new Lab(lab.cluster.servers(), Map.of(), lab.topics)) {
                    feeder.feed(PAIR, USED, end, Side.values());
                }
            });
            // This one reads the old records again as well.
            shorter.expireOffsets();
            ends.forEach((lab, end) -> {
                try (Application application = lab == running ? survivor : lab.start(Feeds.SETTINGS)) {
                    lab.awaitScores(end);
                    assertThat(application.metrics()).doesNotContainPattern("coincide_rejected_total\\S* [1-9]");
                }
                lab.assertUnbroken(PAIR, end);
            });
        } finally {
            broker.close();
        }
    }

    private Application useInput(Lab lab) throws IOException {
        lab.createInputs(1, 1);
        lab.feed(PAIR, 0, KEPT, Side.values());
        for (String topic : lab.topics.inputs()) {
            Path log = data.resolve(topic + "-0").resolve("0".repeat(20) + ".log");
            flushed.put(log, Files.size(log));
        }
        lab.feed(PAIR, KEPT, USED, Side.values());
        Application application = lab.start(Feeds.SETTINGS);
        lab.awaitScores(USED);
        return application;
    }

    private void cutPower() throws IOException {
        for (Map.Entry<Path, Long> log : flushed.entrySet()) {
            try (FileChannel file = FileChannel.open(log.getKey(), StandardOpenOption.WRITE)) {
                file.truncate(log.getValue());
            }
        }
        Files.delete(data.resolve(".kafka_cleanshutdown"));
        Files.delete(data.resolve("recovery-point-offset-checkpoint"));
    }
}
