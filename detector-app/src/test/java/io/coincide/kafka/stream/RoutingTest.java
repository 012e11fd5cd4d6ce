package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.cli.Cli;
import io.coincide.files.waveform.Seismic;
import io.coincide.kafka.Feeds;
import io.coincide.kafka.Runs;
import io.coincide.kafka.Stations;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.model.UsageException;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Score;
import io.coincide.schemas.State;
import io.coincide.schemas.StreamRank;
import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.Networks;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a record finds its stream and its networks. */
class RoutingTest {
    private static final String TWO = "--topics all --network n=A,B,C --network m=B,C,D ";

    /** In the topic, the key and the fields, {@code @} stands for the station. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --topics A,B,C                                      | @   | k    |                 | k
            --topics A,B,C --network n=A,B,C                    | @   |      |                 | n
            --topics all --network n=A,B,C                      | all | @    |                 | n
            --topics all --network n=A,B,C                      | all | "@"  |                 | n
            --topics all --network A,B,C                        | all | @    |                 | default
            --topics all --network A,B,C                        | all | k    | 'stream': '@',  | k
            --topics all,more --network n=A,B,C                 | all | k    | 'stream': '@',  | n
            --topics all --network n=A,B,C --stream-field at.id | all | A    | 'at': {'id': '@'}, | n
            """)
    void everyWayToNameAStreamGivesTheSameScores(
            String options, String topic, String key, String fields, String network) {
        TopologySpec spec = Runs.spec(options + " " + Stations.OPTIONS);
        try (Rig rig = new Rig(spec)) {
            for (String station : List.of("C", "A", "B")) {
                for (int second = 0; second < 12; second++) {
                    rig.send(
                            topic.replace("@", station),
                            key == null ? null : key.replace("@", station),
                            Stations.json(station, second, fields == null ? "" : fields.replace("@", station)));
                }
            }
            Feeds.Results expected = new Feeds.Results();
            Stations.expect(expected, network, spec.networks().of(network), 12, (station, second) -> true);
            assertThat(expected.ticks()).isPositive();
            assertThat(rig.results().differenceFrom(expected)).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"--topics all", "'--topics all --network n=k.a,k.b,k.c'"})
    void eachOfSeveralValueFieldsIsAStream(String options) {
        try (Rig rig = new Rig(Runs.spec(options + " --value-field a,b,c"))) {
            rig.send("all", "k", "{'tick': 0, 'a': 1, 'b': 2, 'c': 3}");
            rig.send("all", "k", "{'tick': 1, 'a': 4, 'b': 5}");
            rig.send("all", "k", "{'tick': 1, 'c': 6}");
            rig.send("all", "k", "{'tick': 0, 'a': 1, 'b': 2, 'c': 3}");
            assertThat(rig.read(Output.SCORES, NetworkScore.class))
                    .map(score -> score.getStreams().stream()
                            .map(StreamRank::getValue)
                            .toList())
                    .containsExactly(List.of(1.0, 2.0, 3.0), List.of(4.0, 5.0, 6.0));
            assertThat(rig.read(Output.REJECTED))
                    .as("one copy for three streams")
                    .hasSize(1);
        }
    }

    @Test
    void twoStreamsWithoutTheVoteGiveAPairsRecordsAndAHeaderGivesTheUnitOfTime() {
        try (Rig rig = new Rig(Runs.spec("--topics a,b --rate 10"))) {
            RecordHeaders millis = new RecordHeaders();
            millis.add("coincide.time.unit", "ms".getBytes(UTF_8));
            rig.send("a", new TestRecord<>(null, "{\"time\": 1500, \"value\": 1}".getBytes(UTF_8), millis));
            rig.send("b", null, "{'time': 1.5, 'value': 2}");
            assertThat(rig.read(Output.SCORES, Score.class)).singleElement().satisfies(score -> {
                assertThat(score.getTick()).isEqualTo(15);
                assertThat(List.of(score.getX(), score.getY())).containsExactly(1.0, 2.0);
            });
        }
    }

    @Test
    void aStreamInTwoNetworksServesBoth() {
        TopologySpec spec = Runs.spec(TWO + "--stream-field station " + Stations.OPTIONS);
        try (Rig rig = new Rig(spec)) {
            for (int second = 0; second < 40; second++) {
                for (String station : List.of("A", "B", "C", "D")) {
                    rig.send("all", null, Stations.json(station, second));
                }
            }
            Feeds.Results expected = new Feeds.Results();
            spec.networks()
                    .byName()
                    .forEach((name, network) -> Stations.expect(expected, name, network, 40, (station, at) -> true));
            assertThat(expected.alerts()).containsOnlyKeys("n", "m");
            assertThat(rig.results().differenceFrom(expected)).isEmpty();
        }
    }

    @Test
    void anUnreadableRecordIsRejectedOnceAndALateOneByEachNetwork() {
        try (Rig rig = new Rig(Runs.spec(TWO))) {
            rig.send("all", "B", "garbage");
            rig.send("all", null, "{'tick': 1, 'value': 1}");
            for (int tick : new int[] {1, 2, 1}) {
                rig.send("all", "B", "{'tick': " + tick + ", 'value': 1}");
            }
            List<TestRecord<byte[], byte[]>> rejected = rig.read(Output.REJECTED);
            assertThat(rejected)
                    .map(record -> Rig.header(record, "reason"))
                    .containsExactly("unparseable", "unparseable", "late", "late");
            assertThat(Rig.header(rejected.get(1), "detail")).contains("names no stream", "--stream-field");
            assertThat(rejected.subList(2, 4))
                    .map(record -> Rig.header(record, "network") + " " + Rig.header(record, "stream"))
                    .containsExactly("n B", "m B");
            rig.pass(Rig.SILENCE);
            assertThat(rig.lastStatuses().values())
                    .hasSize(2)
                    .allSatisfy(status -> assertThat(status.getStreams())
                            .filteredOn(stream -> stream.getName().equals("B"))
                            .singleElement()
                            .satisfies(b ->
                                    assertThat(b.getCounters().getRejected()).containsEntry("unparseable", 1L)));
        }
    }

    @Test
    void unknownStreamsAreCountedAndTheLatestNamedAlsoAfterARestart() {
        try (Rig rig = new Rig(Runs.spec(TWO));
                Rig restarted = Rig.onNewTopics(Runs.spec(TWO))) {
            for (int i = 0; i < 20; i++) {
                rig.send("all", "Q" + i, "1");
            }
            assertThat(rig.meters.get("coincide.unknown.records").counter().count())
                    .isEqualTo(20);
            rig.send("all", "A", "{'tick': 1, 'value': 1}");
            rig.pass(Duration.ofSeconds(1));
            assertThat(rig.read(Output.REJECTED)).isEmpty();
            assertThat(rig.read(DetectorTopology.repartitionTopic(Rig.APPLICATION)))
                    .as("A's record, and a count for each of the latest names")
                    .hasSize(6);

            restarted.restore(rig);
            restarted.send("all", "Q0", "1");
            restarted.pass(Duration.ofSeconds(1));
            restarted.pass(Rig.SILENCE);
            assertThat(restarted.lastStatuses().values()).hasSize(2).allSatisfy(status -> {
                assertThat(status.getUnknownRecords()).isEqualTo(21);
                assertThat(status.getMessage())
                        .endsWith("21 records of unknown streams, such as 'Q0', 'Q16', 'Q17', 'Q18' and 'Q19'.");
            });
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void unknownStreamsThatAreReadAgainAreNotCountedAgain(boolean repartition) {
        try (Rig first = new Rig(Runs.spec(TWO), repartition, Rig.AMPLE, Rig.ROOMY, Rig.FIRST_ID);
                Rig rewound = new Rig(Runs.spec(TWO), repartition, Rig.AMPLE, Rig.ROOMY, Rig.FIRST_ID)) {
            for (Rig rig : List.of(first, rewound)) {
                List.of("P", "Q", "P").forEach(stream -> rig.send("all", stream, "1"));
                rig.pass(Duration.ofSeconds(1));
                if (rig == first) {
                    rewound.restore(first);
                }
            }
            rewound.send("all", "R", "1");
            rewound.pass(Duration.ofSeconds(1));
            rewound.pass(Rig.SILENCE);

            assertThat(rewound.lastStatuses().get("n").getUnknownRecords()).isEqualTo(4);
        }
    }

    @Test
    void aCountOfUnknownStreamsThatIsDueEndsWithARollback() {
        ClusterFacts cluster =
                new ClusterFacts(Rig.APPLICATION, 1, true, true, true, Map.of(), Rig.ROOMY, () -> Horizon.NONE);
        InputRouter router =
                new InputRouter(Runs.spec(TWO), cluster, new Meters(new SimpleMeterRegistry(), note -> {}));
        MockProcessorContext<byte[], InputRecord> context = new MockProcessorContext<>();
        context.setCurrentSystemTimeMs(0);

        for (int attempt = 0; attempt < 2; attempt++) {
            router.close();
            router.init(context);
            Arrival arrival = new Arrival("1".getBytes(UTF_8));
            Arrival.extract(new ConsumerRecord<>("all", 0, 0, "P".getBytes(UTF_8), arrival), 0);
            router.process(new Record<>(null, arrival, 1));
        }

        context.scheduledPunctuators().stream()
                .filter(one -> !one.cancelled())
                .forEach(one -> one.getPunctuator().punctuate(1000));

        assertThat(context.scheduledPunctuators()).allMatch(one -> one.cancelled());
        assertThat(context.forwarded())
                .map(one -> 1 + one.record().value().cut())
                .containsExactly(1);
    }

    @Test
    void namedNetworksHaveAStatusBeforeAnyInput() {
        try (Rig rig = new Rig(Runs.spec(TWO + "--status-every 5m"))) {
            rig.pass(Duration.ofSeconds(1));
            assertThat(rig.read(Output.STATUS))
                    .map(record -> new String(record.key(), UTF_8) + " " + Rig.header(record, StatusHeaders.EVERY))
                    .containsExactly("n 300000", "m 300000");
            assertThat(rig.gauge("coincide.pairs.by.state", "state", "warming")).isEqualTo(2);
            rig.pass(Rig.SILENCE);
            assertThat(rig.lastStatuses().values())
                    .map(NetworkStatus::getState)
                    .containsExactly(State.waiting, State.waiting);
            assertThat(rig.gauge("coincide.pairs.by.state", "state", "warming")).isZero();
            assertThat(rig.gauge("coincide.pairs.by.state", "state", "waiting")).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --topics all                                 | Nothing says which streams
            --stream-field station                       | Nothing says which streams
            --topics a,a                                 | has a twice
            --topics a,b --x-topic c                     | one or the other
            --topics all --network A,B --network n=A,B   | each needs a name
            --topics all --network n=A,B --network n=C,D | Two networks are named
            --topics all --network n=A                   | The number of streams
            --topics all --network n=A,A                 | twice
            --topics all --network =A,B                  | the length of a name
            --topics all --network n=A,B,C --quorum 4    | For the network 'n'
            --topics a,b,c --x-field v                   | for two topics
            """)
    void whatCannotWorkIsRefused(String options, String message) {
        assertThatThrownBy(() -> Runs.spec(options))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aNetworksOwnOptionsAreForItAlone(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("run.properties"),
                List.of("topics=all", "quorum=4", "network.n=A,B,C", "network.n.quorum=3", "network.m=A,B,C"));
        assertThat(Cli.run("run", "--config", file).err()).contains("For the network 'm'", "not 4");
    }

    @Test
    void theLimitOnNetworksIsStated() {
        assertThatThrownBy(() -> Networks.requireCount(10_001))
                .hasMessageContainingAll("named networks", "1 and 10000");
    }

    @Test
    void hitsWithOnlyATimeAreScoredAsThoseWithAValueAre() {
        List<List<Double>> results = Stream.of("", ", 'value': 1")
                .map(value -> {
                    try (Rig rig = new Rig(Runs.spec("--topics A,B,C --within 2s --missing zero --window 1000"))) {
                        for (int second : new int[] {0, 300, 700, 2000, 2500}) {
                            for (String station : List.of("A", "B", "C")) {
                                int time = second == 2000 ? second : second + 20 * (station.charAt(0) - 'A');
                                rig.send(station, "k", "{'time': " + time + value + "}");
                            }
                        }
                        assertThat(rig.read(Output.REJECTED)).isEmpty();
                        return rig.read(Output.ALERTS, NetworkAlert.class).stream()
                                .map(NetworkAlert::getP)
                                .toList();
                    }
                })
                .toList();
        assertThat(results.get(0)).isNotEmpty().isEqualTo(results.get(1));
    }

    @Test
    void miniSeedIsRoutedByItsHeader() {
        try (Rig rig = new Rig(Runs.spec("--topics all --network n=XX.A..HHZ,XX.B..HHZ,XX.C..HHZ --rate 10"))) {
            for (String station : List.of("A", "B", "C")) {
                byte[] two = ByteBuffer.allocate(512)
                        .put(Seismic.record2(station, "HHZ", 0, 1, 20).array())
                        .put(Seismic.record2(station, "HHZ", 2000, 21, 20).array())
                        .array();
                rig.send("all", new TestRecord<>(null, two, null, 0L));
            }
            assertThat(rig.read(Output.SCORES, NetworkScore.class))
                    .map(score -> score.getStreams().get(2).getValue())
                    .hasSize(40)
                    .endsWith(39.0, 40.0);
        }
    }

    @Test
    void aKeyFromKafkaConnectNamesTheSamePairAsAPlainOne() {
        try (Rig rig = new Rig(Runs.spec("--rate 1"))) {
            rig.send("detector-x", "\"site\"", "{'tick': 0, 'value': 1}");
            rig.send("detector-x", "{\"schema\":{},\"payload\":\"site\"}", "{'tick': 1, 'value': 2}");
            rig.send("detector-y", "site", "{'tick': 0, 'values': [3, 4]}");

            assertThat(rig.read(Output.SCORES))
                    .map(record -> new String(record.key(), UTF_8))
                    .containsExactly("site", "site");
        }
    }
}
