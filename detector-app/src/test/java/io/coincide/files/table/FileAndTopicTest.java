package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.format.NamedSample;
import io.coincide.kafka.wire.Avro;
import io.coincide.kafka.wire.HeaderLookup;
import io.coincide.kafka.wire.SampleDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file and the same records on a topic give the same samples. Semicolons divide the records. */
class FileAndTopicTest extends Reading {
    private static final int SINGLE_OBJECT_PREFIX = 10;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'tick': 1, 'value': -0}; {'tick': '2', 'value': ' 1.5'}; {'tick': 3.0, 'value': 1e-3}      |
            {'tick': 1, 'value': null}; {'tick': 2, 'value': NaN}; {'tick': 3, 'value': 'NA'}           |
            {'tick': 1, 'value': 1e71}; {'tick': 2, 'value': 123456789012345678901234567890}            |
            {'tick': 1, 'value': null, 'values': [1, null, '3']}; {'tick': 4, 'value': 4, 'values': null} |
            {'tick': 1, 'value': 1, 'final': true}; {'tick': 2, 'value': 2, 'final': false}             |
            {'time': 1126259462.423456789, 'value': 1}; {'time': '1126259463', 'value': 2}              |
            {'time': '2024-01-31T10:00:00.5+01:00', 'value': 1, 'tags': [{'value': 2}]}                 |
            {'m': {'at': 1500}, 'd': {'snr': 1}}; {'m.at': 1501, 'd.snr': 2} | time=m.at value=d.snr unit=MILLISECONDS
            {'tick': 1, 'value': 1, 'rate': 'high', 'end': 5, 'stream': 'A'}                            |
            {'time': 10, 'rate': 3, 'values': [1, 2, 3]}; {'time': 11, 'value': 4, 'end': true}         | waveforms=
            {'stream': 'A', 'tick': 1, 'value': 1}; {'stream': 7, 'tick': 1, 'values': [2, 3]}          | waveforms=
            {'at': {'id': 'A'}, 'tick': 1, 'value': 1}; {'at': {'id': 'B'}, 'tick': 1, 'value': 2}      | stream=at.id
            """)
    void json(String records, String options) {
        String text = records.replace('\'', '"');
        List<byte[]> values =
                Stream.of(text.split(";")).map(one -> one.getBytes(UTF_8)).toList();
        compare(text.replace(';', '\n').getBytes(UTF_8), values, Schemas.OWN, options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'long', 'logicalType': 'timestamp-millis'}       | 1706695200123 | 'float'            | 0.1 |
            {'type': 'long', 'logicalType': 'timestamp-nanos'}        | -1            | 'int'              | -7  |
            {'type': 'long', 'logicalType': 'local-timestamp-micros'} | -1500001      | 'string'           | '2' |
            {'type': 'int', 'logicalType': 'date'}                    | 19753         | ['null', 'double'] | null |
            'double' | 1126259462.42 | {'type': 'bytes', 'logicalType': 'decimal', 'precision': 5, 'scale': 2} | 'ab' |
            'string' | '2024-01-31'  | {'type': 'map', 'values': 'long'} | {'a': 1, 'b': 2} | value=value.b
            'long'   | 5 | {'type': 'array', 'items': 'float'}           | [0.1, 2]           | tick=time
            'long'   | 5 | {'type': 'array', 'items': ['null', 'long']}  | [null, {'long': 2}] | tick=time
            """)
    void avro(String timeType, String time, String valueType, String value, String options) throws IOException {
        Schema schema =
                Avro.record("{'name': 'time', 'type': " + timeType + "}, {'name': 'value', 'type': " + valueType + "}");
        byte[] record = Avro.singleObject(schema, "{'time': " + time + ", 'value': " + value + "}");
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
            writer.create(schema, file)
                    .appendEncoded(ByteBuffer.wrap(record, SINGLE_OBJECT_PREFIX, record.length - SINGLE_OBJECT_PREFIX));
        }
        compare(file.toByteArray(), List.of(record), new Schemas(List.of(schema), null), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'tick': 1, 'value': true}                 | #1=1.0
            {'tick': 1, 'value': 'N/A'}                | #1=NaN
            {'tick': 1, 'value': '1,5'}                | #1=1.5
            {'tick': 1, 'value': {'double': 2}}        | #1=2.0
            {'tick': 1, 'value': 2, /* remark */}      | #1=2.0
            {'time': '31 January 2024', 'value': 2}    | 2024-01-31=2.0
            """)
    void whatOnlyATableMayHaveIsRejectedOnATopic(String record, String inAFile) {
        byte[] bytes = record.replace('\'', '"').getBytes(UTF_8);
        assertThat(read(bytes)).isEqualTo(inAFile);
        SampleDecoder decoder = new SampleDecoder(layout().fields(), Schemas.OWN);
        assertThatThrownBy(() -> decoder.decode(bytes, 0, HeaderLookup.NONE)).isInstanceOf(UnusableException.class);
    }

    private void compare(byte[] file, List<byte[]> records, Schemas schemas, String options) {
        String[] each = options == null ? new String[0] : options.split(" ");
        SampleDecoder decoder = new SampleDecoder(layout(each).fields(), schemas);
        Map<String, String> onTopic = new HashMap<>();
        for (byte[] record : records) {
            for (NamedSample named : decoder.decode(record, 0, HeaderLookup.NONE)) {
                for (int i = 0; i < named.sample().size(); i++) {
                    String stream = Objects.requireNonNullElse(named.stream(), "x");
                    onTopic.merge(stream, show(named.sample(), i), (earlier, next) -> earlier + " " + next);
                }
            }
        }
        if (onTopic.size() == 1) {
            assertThat(onTopic).containsValue(read(file, each));
        } else {
            assertThat(streams(List.of(file("x", file)), each)).isEqualTo(onTopic);
        }
    }

    /** A value of a block, as a file gives it: by itself. */
    private static String show(Sample sample, int index) {
        Time time = sample.time();
        SampleRate rate = sample.rate();
        Object place = time == null
                ? "#" + (sample.tick() + index)
                : time.withNanos(time.nanos() + (rate == null ? 0 : rate.offset(index)));
        return place + "=" + (Sample.usable(sample.value(index)) ? sample.value(index) : Double.NaN);
    }
}
