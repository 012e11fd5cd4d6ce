package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.format.Fields;
import io.coincide.model.Sample;
import io.coincide.model.UnusableException;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

/** Damages good records at random. {@code -Drounds=100} runs a hundred times as long. */
class DecoderFuzzTest {
    private static final int ROUNDS = 20_000 * Integer.getInteger("rounds", 1);
    private static final Schema USERS = Avro.record("""
            {'name': 'tags', 'type': {'type': 'map', 'values': ['null', 'string', 'Reading']}},
            {'name': 'time', 'type': [{'type': 'long', 'logicalType': 'timestamp-micros'}, 'double', 'string']},
            {'name': 'tick', 'type': ['null', 'float', {'type': 'bytes', 'logicalType': 'decimal', 'precision': 5}]},
            {'name': 'value', 'type': ['boolean', 'string', {'type': 'array', 'items': ['null', 'long']}]}""");
    private static final List<byte[]> GOOD = List.of(
            "{\"tick\": 7, \"value\": -1.5e3, \"final\": true, \"x\": {\"y\": [1, \"\\u00e9\"]}}".getBytes(UTF_8),
            "{\"time\": \"2015-09-14T09:50:45.391+02:00\", \"values\": [1, null, \"NaN\"]}".getBytes(UTF_8),
            "{\"time\": 1126259462.42, \"value\": \"3\"}".getBytes(UTF_8),
            "12.25".getBytes(UTF_8),
            Avro.singleObject(
                    io.coincide.schemas.Sample.getClassSchema(),
                    "{'tick': {'long': 5}, 'time': {'string': '1.5'}, 'value': null, 'values': {'array': [1, 2]},"
                            + " 'final': true}"),
            Avro.singleObject(
                    USERS,
                    "{'tags': {'a': {'string': 'b'}}, 'time': {'long': 9}, 'tick': {'bytes': 'a'},"
                            + " 'value': {'array': [null, {'long': 4}]}}"));
    private static final List<String> WORDS = List.of(
            "e999", "E-999", "99999999999999999999", "-", ".", "\"", "[", "]", "{", "}", ",", "null", "\\u", "\0\0\0");

    @Test
    void anyBytesGiveASampleOrARejectionAndLeaveNoTrace() {
        SplittableRandom random = new SplittableRandom(1);
        SampleDecoder decoder = new SampleDecoder(Fields.DEFAULT, new Schemas(List.of(USERS), null));
        List<Sample> before =
                GOOD.stream().map(good -> Decoding.only(decoder, good, 1)).toList();
        int rejected = 0;
        for (int round = 0; round < ROUNDS; round++) {
            int which = random.nextInt(GOOD.size());
            byte[] bytes = GOOD.get(which);
            for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
                bytes = damage(bytes, random);
            }
            try {
                Decoding.only(decoder, bytes, random.nextBoolean() ? 1 : random.nextLong());
            } catch (UnusableException e) {
                rejected++;
                assertThat(Decoding.only(decoder, GOOD.get(which), 1)).isEqualTo(before.get(which));
            } catch (RuntimeException e) {
                throw new AssertionError("on " + HexFormat.of().formatHex(bytes), e);
            }
        }
        assertThat(rejected).isBetween(ROUNDS / 2, ROUNDS - ROUNDS / 50);
    }

    private static byte[] damage(byte[] bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length + 1);
        byte[] insert = switch (random.nextInt(5)) {
            case 0 -> new byte[0];
            case 1 -> new byte[] {(byte) random.nextInt(256)};
            case 2 -> new byte[] {(byte) random.nextInt(8)};
            case 3 -> WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8);
            default -> Arrays.copyOf(new byte[] {-1, -1, -1, -1, -1, -1, -1, -1, -1, 1}, 1 + random.nextInt(10));
        };
        int resume = Math.min(bytes.length, at + (random.nextInt(20) == 0 ? bytes.length : random.nextInt(2)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, at);
        out.writeBytes(insert);
        out.write(bytes, resume, bytes.length - resume);
        return out.toByteArray();
    }
}
