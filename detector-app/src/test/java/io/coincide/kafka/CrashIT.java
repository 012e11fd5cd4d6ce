package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.application.Application;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, killed under load. The profile {@code long} raises the number of kills. */
@Tag("slow")
class CrashIT {
    private static final int KILLS = Integer.getInteger("kills", 2);
    private static final List<String> PAIRS = Feeds.pairs(4);

    @AutoClose
    final Lab lab = new Lab();

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void killsAtRandomMomentsLoseNothingAndRepeatNothing() throws IOException {
        lab.createInputs(2, 2);
        Load load = lab.own(new Load(lab, PAIRS, 250));
        Program program = lab.run("state");
        lab.awaitScores(1);
        List<DoubleSummaryStatistics> pauses = List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
        for (int kill = 0; kill < KILLS; kill++) {
            LockSupport.parkNanos(random.nextLong(2_000_000_000L));
            program.close();
            if (kill % 5 == 4) {
                // One more, somewhere between the start and the first commit.
                Program starting = lab.run("state");
                LockSupport.parkNanos(random.nextLong(8_000_000_000L));
                starting.close();
            }
            if (kill % 2 == 1) {
                Folders.delete(lab.folder.resolve("state"));
            }
            long restart = System.currentTimeMillis();
            program = lab.run("state");
            lab.awaitScoreWrittenAfter(restart);
            pauses.get(kill % 2).accept((System.currentTimeMillis() - restart) / 1000.0);
        }
        long ticks = load.finish();
        lab.awaitScores(ticks * PAIRS.size());
        long signal = System.currentTimeMillis();
        program.stop();
        Lab.record(
                "kills",
                "ticks: " + ticks * PAIRS.size(),
                "seconds from restart to score, with the disk: " + pauses.get(0),
                "seconds from restart to score, without: " + pauses.get(1),
                "seconds from SIGTERM to the end: " + (System.currentTimeMillis() - signal) / 1000.0);
        lab.assertUnbroken(PAIRS, ticks);
        assertThat(program.lines()).allMatch(line -> line.matches("(The page|Coincide is ready).*"));
    }

    @Test
    void aFencedTransactionIsAbortedAndItsTaskRevivedInTheSameProcess() {
        Load load = lab.own(new Load(lab, PAIRS, 500));
        Application application = lab.start(Feeds.SETTINGS);
        int aborted = 0;
        while (aborted < Math.max(2, KILLS / 5)) {
            lab.awaitScoreWrittenAfter(System.currentTimeMillis());
            List<String> ids = Cluster.await(
                            "list", lab.cluster.admin().listTransactions().all())
                    .stream()
                    .map(transaction -> transaction.transactionalId())
                    .filter(id -> id.startsWith(lab.name + "-"))
                    .toList();
            long before = lab.abortedScores();
            Cluster.await("fence", lab.cluster.admin().fenceProducers(ids).all());
            lab.awaitScoreWrittenAfter(System.currentTimeMillis());
            aborted += lab.abortedScores() > before ? 1 : 0;
        }
        long ticks = load.finish();
        lab.awaitScores(ticks * PAIRS.size());
        assertThat(application.live()).isTrue();
        application.close();
        lab.assertUnbroken(PAIRS, ticks);
    }

    @Test
    void aBrokerThatIsKilledAndComesBackLosesNothing(@TempDir Path folder) {
        Object[] command = {"broker", "--port", EmbeddedBroker.freePort(0), "--data-dir", folder.resolve("data")};
        Program broker = lab.own(Program.coincide(folder, command)).awaitReady();
        try (Lab own = new Lab(broker.find("ready at ([\\d.:]+\\d)"), Map.of())) {
            Program detector = own.run("state").awaitReady();
            Load load = own.own(new Load(own, PAIRS, 250));
            own.awaitScores(1000);
            broker.close();
            detector.awaitOutput("Waiting for Kafka");
            assertThat(detector.get("health/ready").statusCode()).isEqualTo(503);
            assertThat(detector.get("health/live").statusCode()).isEqualTo(200);

            broker = lab.own(Program.coincide(folder, command)).awaitReady();
            own.awaitScoreWrittenAfter(System.currentTimeMillis());
            long ticks = load.finish();
            own.awaitScores(ticks * PAIRS.size());
            detector.awaitOutput("Kafka answers again").stop();
            own.assertUnbroken(PAIRS, ticks);
        }
        broker.stop();
    }

    @Test
    void twoInstancesShareThePairsAndOutliveOneAnother() throws Exception {
        List<String> pairs = Feeds.pairs(200);
        List<String> options = List.of("--partitions", "4", "--threads", "2", "--standby-replicas", "1");
        Program first = lab.run("first", options);
        Program second = lab.run("second", options);
        first.awaitReady();
        second.awaitReady();
        Load load = lab.own(new Load(lab, pairs, 10));
        lab.repeatUntil(() -> pairsOf(first) > 0 && pairsOf(second) > 0, () -> lab.awaitScores(1));
        lab.awaitScores(200 * 50);
        assertThat(second.get("view").body())
                .as("the page, which shows both instances' pairs")
                .contains(":200");
        try (var files = Files.walk(lab.folder.resolve("second"))) {
            assertThat(files.filter(file -> file.endsWith("rocksdb/pairs")))
                    .as("two active stores and two standbys")
                    .hasSize(4);
        }

        first.close();
        lab.repeatUntil(() -> pairsOf(second) == 200, () -> lab.awaitScores(1));
        Program third = lab.run("third", options).awaitReady();
        lab.repeatUntil(() -> pairsOf(third) > 0, () -> lab.awaitScores(1));
        lab.awaitScores(200 * 150);
        long ticks = load.finish();
        lab.awaitScores(ticks * pairs.size());
        second.stop();
        third.stop();
        lab.assertUnbroken(pairs, ticks);
    }

    private static double pairsOf(Program program) {
        LockSupport.parkNanos(300_000_000);
        return program.metric("coincide_pairs");
    }
}
