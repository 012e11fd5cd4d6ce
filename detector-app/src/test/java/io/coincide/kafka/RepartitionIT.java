package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.schemas.Status;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** X comes from kcat, which places keys by CRC32, and Y from a Java producer, which places them by murmur2. */
@Tag("slow")
class RepartitionIT {
    private static final int PARTITIONS = 4;
    private static final int TICKS = 300;

    private final String kcat = Tools.kcat();

    @AutoClose
    final Lab lab = new Lab();

    private static boolean isPlacedDifferently(String pair) {
        CRC32 crc = new CRC32();
        crc.update(pair.getBytes(UTF_8));
        return crc.getValue() % PARTITIONS != Utils.toPositive(Utils.murmur2(pair.getBytes(UTF_8))) % PARTITIONS;
    }

    private void feed(List<String> pairs, int from, int to) throws IOException {
        List<String> lines = new ArrayList<>();
        for (int tick = from; tick < to; tick++) {
            for (String pair : pairs) {
                lines.add(pair + "|" + new String(Feeds.json(pair, X, tick), UTF_8));
            }
        }
        Path file = Files.write(lab.folder.resolve("x.txt").toAbsolutePath(), lines);
        List<Object> send = List.of(kcat, "-P", "-b", lab.cluster.servers(), "-t", lab.topics.x(), "-K|", "-l", file);
        // Without idempotence, a retry could change the order.
        lab.own(new Program(lab.folder, Map.of(), send, "-X", "enable.idempotence=true"))
                .assertEndsWith(0);
        lab.feed(pairs, from, to, Y);
    }

    private Application repartitioning() {
        return lab.start(
                lab.spec(Feeds.SETTINGS),
                new Deployment(lab.name, lab.folder.resolve("state"), 1, true, null, null, null, null));
    }

    @Test
    void theStatusNamesThePartitionersAndRepartitioningMendsThem() throws IOException {
        List<String> pairs = Feeds.pairs(12).stream()
                .filter(RepartitionIT::isPlacedDifferently)
                .toList();
        assertThat(pairs).hasSizeGreaterThan(PARTITIONS);
        lab.createInputs(PARTITIONS, PARTITIONS);
        feed(pairs, 0, TICKS);

        Application apart = lab.start(
                Runs.spec(String.join(" ", Program.flat(lab.topicOptions(), Feeds.OPTIONS, "--silence", "1s"))),
                lab.instance("state"));
        OutputReader statuses = lab.follow(Output.STATUS);
        Set<String> explained = new HashSet<>();
        lab.repeatUntil(() -> explained.containsAll(pairs), () -> {
            for (ReceivedRecord delivery : statuses.poll(Duration.ofMillis(50))) {
                if (((Status) delivery.content()).getMessage().contains("partitioners, which --repartition mends")) {
                    explained.add(delivery.pair());
                }
            }
        });
        apart.close();
        assertThat(lab.results().ticks()).isZero();

        Cli refused = Lab.command(lab.runArguments("state", "--repartition"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("without --repartition", "coincide reset");
        Cli reset = Lab.command(
                List.of("reset", "--yes", "--application-id", lab.name, "--state-dir", lab.folder.resolve("state")),
                lab.kafkaOptions());
        assertThat(reset.status()).as(reset.err()).isZero();

        Application together = repartitioning();
        lab.awaitScores((long) TICKS * pairs.size());
        together.close();
        lab.assertUnbroken(pairs, TICKS);
    }

    @Test
    void unequalPartitionsAreRefusedOrRepartitionedAndSurviveAKill() throws IOException {
        List<String> pairs = Feeds.pairs(12);
        lab.createInputs(3, 2);
        Cli refused = Lab.command(lab.runArguments("state"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains("has 3 partitions", "has 2", "--repartition");

        feed(pairs, 0, TICKS / 2);
        try (Program first = lab.run("state", "--repartition")) {
            first.awaitReady();
            lab.awaitScores(1);
            feed(pairs, TICKS / 2, TICKS);
        }
        Application second = repartitioning();
        lab.awaitScores((long) TICKS * pairs.size());
        second.close();
        lab.assertUnbroken(pairs, TICKS);
    }
}
