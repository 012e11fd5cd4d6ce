package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.coincide.format.PlainJson;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Sample;
import io.coincide.schemas.Score;
import io.coincide.schemas.Stage;
import io.coincide.schemas.Status;
import io.coincide.schemas.StreamSample;
import io.coincide.schemas.Sync;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordSerdeTest {
    private final Random random = new Random(7);

    /** Single object, plain JSON, and a registry's framing. */
    private static List<byte[]> encodings(SpecificRecord record) {
        byte[] single = new RecordEncoder("t", record.getSchema(), Format.AVRO, Schemas.OWN).encode(record);
        byte[] framed = ByteBuffer.allocate(single.length - 5)
                .put((byte) 0)
                .putInt(42)
                .put(single, 10, single.length - 10)
                .array();
        return List.of(single, PlainJson.bytes(record), framed);
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Sample.class,
                StreamSample.class,
                Score.class,
                NetworkScore.class,
                Alert.class,
                NetworkAlert.class,
                Status.class,
                NetworkStatus.class,
                Sync.class
            })
    <T extends SpecificRecord> void everyRecordIsReadInEveryEncoding(Class<T> type) {
        RecordSerde<T> serde = RecordSerde.of(type);
        for (int i = 0; i < 20; i++) {
            T record = type.cast(Examples.random(SpecificData.get().getSchema(type), random));
            List<byte[]> encodings = encodings(record);
            assertThat(encodings).map(bytes -> serde.deserialize("t", bytes)).containsOnly(record);
            assertThat(serde.serialize("t", record)).isEqualTo(encodings.get(0));
        }
        assertThat(serde.deserialize("t", serde.serialize("t", null))).isNull();
    }

    @ParameterizedTest
    @EnumSource(names = "REJECTED", mode = EnumSource.Mode.EXCLUDE)
    void pairsAndNetworksAreToldApartOnOneTopic(Output output) {
        RecordSerde<SpecificRecord> any = new RecordSerde.Outputs();
        RecordSerde<SpecificRecord> serde = switch (output) {
            case ALERTS -> RecordSerde.alerts();
            case SCORES -> RecordSerde.scores();
            case STATUS -> RecordSerde.statuses();
            default -> any;
        };
        RecordDecoder decoder = new RecordDecoder(output, Schemas.OWN);
        for (int i = 0; i < 100; i++) {
            Schema schema = i % 2 == 0 ? output.schema() : output.networkSchema();
            SpecificRecord record = (SpecificRecord) Examples.random(schema, random);
            List<byte[]> encodings = encodings(record);
            assertThat(encodings).map(bytes -> serde.deserialize("t", bytes)).containsOnly(record);
            assertThat(encodings).map(bytes -> any.deserialize("t", bytes)).containsOnly(record);
            assertThat(encodings.subList(0, 2)).map(decoder::decode).containsOnly(record);
        }
    }

    @Test
    void anotherKindOfRecordIsRefusedByName() {
        RecordSerde<Alert> serde = RecordSerde.of(Alert.class);
        for (byte[] bytes : encodings(Examples.networkAlert("n", "1", Stage.confirmed, 2, 3))) {
            assertThatThrownBy(() -> serde.deserialize("alerts", bytes))
                    .isInstanceOf(SerializationException.class)
                    .hasMessage("Cannot read a record of alerts: it is not a Coincide Alert");
        }
        assertThatThrownBy(() -> RecordSerde.of(Sample.class).deserialize("x", "[1]".getBytes(UTF_8)))
                .isInstanceOf(SerializationException.class);
    }

    @Test
    void damagedBytesFailInOneWayOnly() {
        RecordSerde<SpecificRecord> serde = new RecordSerde.Outputs();
        List<byte[]> whole = encodings(Examples.networkAlert("n", "1", Stage.confirmed, 2, 3));
        byte[] hugeLength = {(byte) 0xfe, (byte) 0xff, (byte) 0xff, (byte) 0xff, 0x0e};
        for (byte[] bytes : whole) {
            for (int at = 0; at + hugeLength.length < Math.min(bytes.length, 200); at++) {
                byte[] cut = Arrays.copyOf(bytes, at);
                byte[] damaged = bytes.clone();
                System.arraycopy(hugeLength, 0, damaged, at, hugeLength.length);
                assertThatThrownBy(() -> serde.deserialize("t", cut)).isInstanceOf(SerializationException.class);
                assertThat(catchThrowable(() -> serde.deserialize("t", damaged)))
                        .matches(fault -> fault == null || fault instanceof SerializationException);
            }
        }
    }
}
