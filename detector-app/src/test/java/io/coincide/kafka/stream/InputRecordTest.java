package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.streams.store.Origin;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;

/** The bytes here may be in a user's repartition topic, and never change. */
class InputRecordTest {
    private static final String FORMAT_1 =
            "01 59 00000003 0000000000000004 0000000000000005 00000006 00000001 74 ffffffff 00000001 76";
    private static final String FORMAT_2 = "02 00 0001 74 0000000000000001 0000000000000002 00000003 0000000000000004"
            + " 00000007 0000000000000005 00000006 ffffffff 00000001 76 00000001 00000001 68 00000001 69";

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    private static InputRecord record(Uuid id, int copy, RecordHeader... headers) {
        Origin origin = new Origin(new TopicPartition("t", 3), id, Origin.NO_EPOCH, 4, copy);
        return new InputRecord(
                InputRecord.Kind.SAMPLES, origin, 5, null, "v".getBytes(UTF_8), List.of(headers), 6, false);
    }

    @Test
    void format1IsRead() {
        assertThat(InputRecord.of(bytes(FORMAT_1)).toBytes())
                .isEqualTo(record(Uuid.ZERO_UUID, 0).toBytes());
    }

    @Test
    void format2IsWrittenAndRead() {
        InputRecord record = record(new Uuid(1, 2), 7, new RecordHeader("h", "i".getBytes(UTF_8)));
        assertThat(record.toBytes()).isEqualTo(bytes(FORMAT_2));
        assertThat(InputRecord.of(bytes(FORMAT_2)).toBytes()).isEqualTo(bytes(FORMAT_2));
        assertThat(InputRecord.unknown(record.origin(), "Q", 1).toBytes()).startsWith(bytes("02 01"));
    }

    @Test
    void format3HasTheLeadersEpoch() {
        byte[] stored =
                bytes("03 00 8001 74 0000000000000001 0000000000000002 00000003 0000000000000004 00000007 00000009"
                        + " 0000000000000005 00000006 ffffffff 00000001 76 00000000");
        InputRecord record = InputRecord.of(stored);
        assertThat(record.origin()).isEqualTo(new Origin(new TopicPartition("t", 3), new Uuid(1, 2), 9, 4, 7));
        assertThat(record.toBytes()).isEqualTo(stored);
    }

    @Test
    void aLaterFormatIsRefused() {
        assertThatThrownBy(() -> InputRecord.of(bytes("04"))).hasMessageContaining("later release");
    }
}
