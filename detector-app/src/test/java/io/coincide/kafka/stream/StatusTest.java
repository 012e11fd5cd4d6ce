package io.coincide.kafka.stream;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Settings;
import io.coincide.kafka.Feeds;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.schemas.State;
import io.coincide.schemas.Status;
import io.coincide.streams.spec.ResourceLimits;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StatusTest {
    private static final Duration MOST_OF_THE_SILENCE = Rig.SILENCE.minusSeconds(10);

    private final Rig rig = new Rig(Feeds.SETTINGS);

    @AfterEach
    void close() {
        rig.close();
    }

    private List<Status> news() {
        return rig.read(Output.STATUS, Status.class);
    }

    @Test
    void aPairWarmsUpWaitsForItsSilentSideAndResumes() {
        rig.feed("a", 0, 110, X, Y);
        assertThat(news()).extracting(Status::getState).containsExactly(State.warming, State.ok);

        rig.pass(MOST_OF_THE_SILENCE);
        rig.feed("a", 110, 113, X);
        assertThat(news()).isEmpty();

        rig.pass(MOST_OF_THE_SILENCE);
        assertThat(news()).singleElement().satisfies(status -> {
            assertThat(status.getState()).isEqualTo(State.waiting);
            assertThat(status.getMessage()).isEqualTo("Y has been silent for 40 s; X has 3 samples waiting.");
        });
        assertThat(rig.meters
                        .get("coincide.waiting.samples")
                        .tag("side", "x")
                        .gauge()
                        .value())
                .isEqualTo(3);

        rig.feed("a", 110, 113, Y);
        assertThat(news()).extracting(Status::getState).containsExactly(State.ok);
    }

    @Test
    void anUnchangedStatusIsRepeatedAtIntervalsWithItsProgress() {
        for (int tick = 0; tick < 6; tick++) {
            rig.feed("a", tick, tick + 1, X, Y);
            rig.pass(Rig.STATUS_EVERY.dividedBy(5));
        }
        assertThat(news()).extracting(Status::getFilled).containsExactly(0, 5);
    }

    @Test
    void aKeyOnOneSideAloneNamesTheLikelyCause() {
        rig.feed("h1", 0, 1, X);
        rig.pass(Rig.SILENCE.plusSeconds(1));
        assertThat(news()).last().extracting(Status::getMessage).asString().contains("only been seen on X", "keys");
    }

    @Test
    void sidesThatNeverMatchNameTheLikelyCause() {
        for (int tick = 0; tick < 40; tick += 2) {
            rig.ticks(X, tick);
            rig.ticks(Y, tick + 1);
        }
        assertThat(news()).last().extracting(Status::getMessage).asString().contains("no tick matches", "--rate");
    }

    @Test
    void untilAUsableRecordComesThereIsNoPairButAStatus() {
        rig.send(X, "garbage");
        rig.idle(Duration.ofSeconds(7));
        assertThat(rig.gauge("coincide.pairs")).isZero();
        assertThat(rig.read(Output.STATUS)).singleElement().satisfies(record -> {
            assertThat(Rig.header(record, StatusHeaders.IDLE)).isEqualTo("true");
            Status status = (Status) new RecordDecoder(Output.STATUS, Schemas.OWN).decode(record.value());
            assertThat(status.getState()).isEqualTo(State.waiting);
            assertThat(status.getMessage()).contains("detector-x and detector-y", "rejected 1 record");
        });
        rig.pass(Rig.STATUS_EVERY);
        assertThat(news()).hasSize(1);

        rig.feed("a", 0, 1, X);
        rig.pass(Rig.STATUS_EVERY);
        assertThat(rig.lastStatuses()).containsOnlyKeys("a");
    }

    @Test
    void whatNewSettingsMeanIsSaidOnceHoweverOftenThePairIsLoadedAndNotForEveryPair() {
        Settings shorter = Settings.of(10, 0.1, Feeds.SETTINGS.evidence());
        ResourceLimits tiny = Rig.limits(1, Duration.ofSeconds(1), 100);
        try (Rig restarted = new Rig(shorter, Format.AVRO, false, tiny)) {
            Feeds.pairs(12).forEach(pair -> rig.feed(pair, 0, 2, X, Y));
            restarted.restore(rig);
            for (int look = 0; look < 3; look++) {
                restarted.pass(Rig.STATUS_EVERY);
                restarted.read(Output.SCORES);
            }
            assertThat(restarted.lastStatuses())
                    .hasSize(12)
                    .allSatisfy((key, status) -> assertThat(status.getMessage())
                            .as("counted from the restart")
                            .matches("Both sides are silent: X for \\d (s|min).*"));
            assertThat(restarted.notes).hasSize(11).doesNotHaveDuplicates();
            assertThat(restarted.notes.get(10)).contains("left out");
        }
    }

    @Test
    void theEndOfARecordingIsReportedAtOnce() {
        rig.ticks(X, 0, 1);
        rig.ticks(Y, 0, 1);
        news();
        rig.send(X, "{'tick': 2, 'value': 1, 'final': true}");
        rig.send(Y, "{'tick': 2, 'value': 1, 'final': true}");
        assertThat(news()).last().satisfies(status -> {
            assertThat(status.getScored()).isEqualTo(3);
            assertThat(status.getBehind()).isFalse();
        });
    }
}
