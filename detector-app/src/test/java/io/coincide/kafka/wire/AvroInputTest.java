package io.coincide.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.coincide.format.Fields;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroInputTest {
    private static final String TICK_AND_VALUE = "{'name': 'tick', 'type': 'int'}, {'name': 'value', 'type': 'float'}";

    private static Sample decode(Fields fields, Schema schema, byte[] bytes) {
        return Decoding.only(new SampleDecoder(fields, new Schemas(List.of(schema), null)), bytes, 0);
    }

    private static Sample decode(Schema schema, String json) {
        return decode(Fields.DEFAULT, schema, Avro.singleObject(schema, json));
    }

    private static UnusableException refusal(Schema schema, String hexadecimalBody) {
        byte[] header = Framing.singleObjectHeader(schema);
        byte[] body = HexFormat.of().parseHex(hexadecimalBody);
        byte[] bytes = ByteBuffer.allocate(header.length + body.length)
                .put(header)
                .put(body)
                .array();
        return catchThrowableOfType(UnusableException.class, () -> decode(Fields.DEFAULT, schema, bytes));
    }

    @Test
    void whatTheGeneratedClassWritesIsReadWhateverTheFieldOptionsSay() throws IOException {
        ByteBuffer written =
                new io.coincide.schemas.Sample(null, "12.5", null, List.of(1.0, -0.0), true).toByteBuffer();
        Fields foreign = new Fields("snr", "gps", null, Time.Notation.SECONDS);
        assertThat(Decoding.only(
                        new SampleDecoder(foreign, Schemas.OWN), Arrays.copyOf(written.array(), written.limit()), 0))
                .isEqualTo(Sample.at(Time.parse("12.5", Time.Notation.SECONDS), 1, -0.0)
                        .closing());
    }

    @Test
    void fieldsOfEveryOtherTypeArePassedOver() {
        Schema schema = Avro.record("""
                {'name': 'a', 'type': 'boolean'}, {'name': 'b', 'type': 'bytes'}, {'name': 'c', 'type': 'double'},
                {'name': 'd', 'type': {'type': 'enum', 'name': 'E', 'symbols': ['U', 'V']}},
                {'name': 'e', 'type': {'type': 'fixed', 'name': 'F', 'size': 3}},
                {'name': 'f', 'type': {'type': 'map', 'values': {'type': 'array', 'items': ['null', 'float']}}},
                {'name': 'g', 'type': ['null', 'Reading']}, {'name': 'h', 'type': 'string'},
                """ + TICK_AND_VALUE);
        String others = "'a': true, 'b': 'xy', 'c': 1, 'd': 'V', 'e': 'abc', 'f': {'k': [null, {'float': 1}], 'l': []},"
                + " 'h': 'text', ";
        String inner = "{" + others + "'g': null, 'tick': 1, 'value': 1}";
        assertThat(decode(schema, "{" + others + "'g': {'Reading': " + inner + "}, 'tick': -5, 'value': 2.5}"))
                .isEqualTo(Sample.at(-5, 2.5));
    }

    @Test
    void aNestedBlockInSeveralPartsIsReadWhole() {
        Schema schema = Avro.record("""
                {'name': 'n', 'type': 'long'},
                {'name': 'data', 'type': ['null', {'type': 'record', 'name': 'Data', 'fields': [
                    {'name': 'counts', 'type': {'type': 'array', 'items': 'int'}}]}]}""");
        String counts = IntStream.range(0, 200).mapToObj(String::valueOf).collect(Collectors.joining(","));
        byte[] bytes = Avro.singleObject(schema, "{'n': 3, 'data': {'Data': {'counts': [" + counts + "]}}}");
        assertThat(decode(new Fields("data.counts", null, "n", Time.Notation.SECONDS), schema, bytes))
                .isEqualTo(Sample.at(3, IntStream.range(0, 200).asDoubleStream().toArray()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'long', 'logicalType': 'timestamp-millis'} | 1500            | 1970-01-01T00:00:01.5Z
            {'type': 'long', 'logicalType': 'timestamp-micros'} | -1              | 1969-12-31T23:59:59.999999Z
            {'type': 'long', 'logicalType': 'timestamp-nanos'}  | 1               | 1970-01-01T00:00:00.000000001Z
            {'type': 'int', 'logicalType': 'date'}              | 366             | 1971-01-02
            'long'                                              | 1126259462      | 1126259462
            'double'                                            | 1126259462.42   | 1126259462.42
            'string'                                            | '2020-02-29'    | 2020-02-29
            {'type': 'bytes', 'logicalType': 'decimal', 'precision': 9, 'scale': 2} | '\\u0001\\u0001' | 2.57
            """)
    void aTimeMeansWhatItsTypeSays(String type, String datum, String shown) {
        Schema schema = Avro.record("{'name': 'time', 'type': " + type + "}, {'name': 'value', 'type': 'int'}");
        assertThat(decode(schema, "{'time': " + datum + ", 'value': 1}").time()).hasToString(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'string'                             | feffffff0f             | UNPARSEABLE
            'string'                             | 01                     | UNPARSEABLE
            ['null', 'int']                      | 04                     | UNPARSEABLE
            'int'                                | 02020000803f00         | UNPARSEABLE
            'int'                                | 0202                   | UNPARSEABLE
            {'type': 'array', 'items': 'null'}   | feffffffffffffff7f     | LIMIT
            {'type': 'array', 'items': 'null'}   | ffffffffffffffffff0100 | LIMIT
            {'type': 'array', 'items': 'double'} | 808080808080808040     | UNPARSEABLE
            {'type': 'array', 'items': 'long'}   | feffffff0f02           | UNPARSEABLE
            'Reading'                            | 00                     | LIMIT
            """)
    void aFewBytesCannotAskForEndlessMemoryOrTime(String type, String body, Rejection reason) {
        Schema schema = Avro.record("{'name': 'first', 'type': " + type + "}, " + TICK_AND_VALUE);
        assertThat(refusal(schema, body).reason()).isEqualTo(reason);
    }

    @Test
    void aBlockThatIsReadInBulkHasTheSameBounds() throws IOException {
        SampleDecoder decoder = new SampleDecoder(Fields.DEFAULT, Schemas.OWN);
        assertThat(Decoding.only(decoder, block(65_536), 0).size()).isEqualTo(65_536);
        byte[] tooLong = block(65_537);
        assertThat(catchThrowableOfType(UnusableException.class, () -> Decoding.only(decoder, tooLong, 0))
                        .reason())
                .isEqualTo(Rejection.LIMIT);
        Schema schema = Avro.record("{'name': 'values', 'type': {'type': 'array', 'items': 'double'}}");
        assertThat(refusal(schema, "808080808080808040").reason()).isEqualTo(Rejection.UNPARSEABLE);
    }

    private static byte[] block(int size) throws IOException {
        ByteBuffer bytes =
                new io.coincide.schemas.Sample(1L, null, null, Collections.nCopies(size, 1.0), false).toByteBuffer();
        return Arrays.copyOf(bytes.array(), bytes.limit());
    }

    @Test
    void aSchemaThatIsNotKnownNamesTheOptionThatGivesIt() {
        SampleDecoder decoder = new SampleDecoder(Fields.DEFAULT, Schemas.OWN);
        Schema schema = Avro.record(TICK_AND_VALUE);
        String datum = "{'tick': 1, 'value': 1}";
        assertThat(catchThrowableOfType(
                        UnusableException.class, () -> Decoding.only(decoder, Avro.singleObject(schema, datum), 0)))
                .hasMessageContaining("--input-schema");
        assertThat(catchThrowableOfType(
                        UnusableException.class, () -> Decoding.only(decoder, Avro.framed(300, schema, datum), 0)))
                .hasMessageContaining("schema 300")
                .hasMessageContaining("--schema-registry");
    }
}
