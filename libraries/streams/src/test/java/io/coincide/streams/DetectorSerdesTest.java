package io.coincide.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.api.CoincidenceDetector;
import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.model.Sample;
import io.coincide.result.Status;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorSerdesTest {
    private static final Serde<Reading> READINGS = DetectorSerdes.readings();
    private static final Reading FULL = Reading.at("é", Instant.ofEpochSecond(1), 1.0, Double.NaN)
            .atRate(100)
            .last();

    private static Reading read(String hex) {
        return READINGS.deserializer().deserialize("t", HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    /** These bytes may be in a user's topics and stores, and never change. */
    @Test
    void format1IsRead() {
        assertThat(read("01 01 00000001 58 0000000000000007 3ff0000000000000")).isEqualTo(Reading.at("X", 7, 1.0));
        assertThat(read("01 1e 00000002 c3a9 000000003b9aca00 00000006 0000000000000001 0000000000989680"
                        + " 3ff0000000000000 7ff8000000000000"))
                .isEqualTo(FULL);
    }

    @Test
    void aReadingComesBackWhole() {
        Reading closing = Reading.of("", Sample.at(Long.MIN_VALUE, -0.0).closing());
        for (Reading reading : List.of(FULL, closing, Reading.at("X", 7, 1.0).atRate(1.0 / 3))) {
            byte[] bytes = READINGS.serializer().serialize("t", reading);
            assertThat(READINGS.deserializer().deserialize("t", bytes)).isEqualTo(reading);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "02", "7b7d", "01 01 7fffffff 58", "01 01 00000000 0000000000000007 3ff0"})
    void otherBytesAreRefused(String hex) {
        assertThatThrownBy(() -> read(hex)).isInstanceOf(SerializationException.class);
    }

    @Test
    void aStatusKeepsItsStreamsAndCounts() {
        CoincidenceDetector detector =
                new CoincidenceDetector(DetectorConfig.network("H1", "L1").build());
        detector.push(1, 2);
        Serde<Status> serde = DetectorSerdes.statuses();

        Status read = serde.deserializer().deserialize("t", serde.serializer().serialize("t", detector.status()));

        assertThat(read.streams()).isEqualTo(detector.status().streams());
        assertThat(read)
                .usingRecursiveComparison()
                .ignoringFields("causes", "scoredShare", "streams")
                .isEqualTo(detector.status());
    }

    @Test
    void nullStaysNull() {
        for (Serde<?> serde :
                List.of(READINGS, DetectorSerdes.scores(), DetectorSerdes.alerts(), DetectorSerdes.statuses())) {
            assertThat(serde.serializer().serialize("t", null)).isNull();
            assertThat(serde.deserializer().deserialize("t", null)).isNull();
        }
    }
}
