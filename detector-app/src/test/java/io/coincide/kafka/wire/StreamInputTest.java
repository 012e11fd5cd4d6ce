package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.format.Fields;
import io.coincide.format.NamedSample;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.Time.Notation;
import io.coincide.model.UnusableException;
import io.coincide.schemas.StreamSample;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The records of networks and waveforms. */
class StreamInputTest {
    private static final Fields WAVEFORMS = Fields.DEFAULT.forWaveforms();
    private static final Time TEN = Time.parse("10", Notation.SECONDS);

    private static Fields fields(String value, String stream) {
        return new Fields(value, null, null, Notation.SECONDS, stream, true);
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static List<NamedSample> decode(Fields fields, String json) {
        return new SampleDecoder(fields, Schemas.OWN).decode(json(json), 0, HeaderLookup.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'string'                                               | 'KV'             | 'KV' | KV
            {'type': 'enum', 'name': 'S', 'symbols': ['KA', 'KV']} | 'KV'             | 'KV' | KV
            'int'                                                  | -17              | -17  | -17
            ['null', 'string']                                     | {'string': 'KV'} | 'KV' | KV
            """)
    void aStreamIsNamedByAStringASymbolOrANumber(String type, String avro, String plain, String name) {
        Schema schema = Avro.record("{'name': 'tick', 'type': 'long'},"
                + "{'name': 'values', 'type': {'type': 'array', 'items': 'int'}},"
                + "{'name': 'meta', 'type': {'type': 'record', 'name': 'M', 'fields': [{'name': 'id', 'type': " + type
                + "}]}}");
        SampleDecoder decoder = new SampleDecoder(fields(null, "meta.id"), new Schemas(List.of(schema), null));
        String record = "{'tick': 3, 'values': [1, 200], 'meta': {'id': %s}}";
        for (byte[] bytes : List.of(Avro.singleObject(schema, record.formatted(avro)), json(record.formatted(plain)))) {
            assertThat(decoder.decode(bytes, 0, HeaderLookup.NONE))
                    .containsExactly(new NamedSample(name, Sample.at(3, 1, 200)));
            assertThat(decoder.stream(bytes, HeaderLookup.NONE)).isEqualTo(name);
        }
    }

    @Test
    void theNameAloneIsReadWithoutTheValues() {
        SampleDecoder decoder = new SampleDecoder(WAVEFORMS, Schemas.OWN);
        assertThat(decoder.stream(json("{'values': ['high'], 'stream': 'A', 'tick': broken"), HeaderLookup.NONE))
                .isEqualTo("A");
        assertThat(decoder.stream(json("{'value': 1}"), HeaderLookup.NONE)).isNull();
        assertThat(decoder.stream(json("1"), HeaderLookup.NONE)).isNull();
    }

    @Test
    void eachValueFieldThatARecordHasIsAStream() {
        assertThat(decode(fields("a, b,c.z,d,e", null), "{'tick': 1, 'c': {'z': [3, 4]}, 'a': 2, 'd': null, 'e': []}"))
                .containsExactly(
                        new NamedSample("a", Sample.at(1, 2)),
                        new NamedSample("c.z", Sample.at(1, 3, 4)),
                        new NamedSample("d", Sample.at(1, Double.NaN)));
        assertThat(decode(fields("z,n", "station"), "{'tick': 1, 'station': 'A', 'z': 2, 'n': 3}"))
                .extracting(NamedSample::stream)
                .containsExactly("A.z", "A.n");
    }

    @Test
    void aFieldWhoseNameHasACommaIsOneValue() {
        assertThat(decode(fields("level, dB", null), "{'tick': 1, 'level': 9, 'level, dB': 2}"))
                .containsExactly(new NamedSample(null, Sample.at(1, 2)));
    }

    @Test
    void streamRateAndEndCountOnlyForWaveforms() {
        String record = "{'stream': 'A', 'time': 10, 'rate': 0.5, 'values': [1, 2], 'end': true}";
        assertThat(decode(WAVEFORMS, record))
                .containsExactly(new NamedSample(
                        "A", Sample.at(TEN, 1, 2).withRate(SampleRate.of(0.5)).ending()));
        NamedSample plain = new NamedSample(null, Sample.at(TEN, 1, 2));
        assertThat(decode(Fields.DEFAULT, record)).containsExactly(plain);
        assertThat(decode(Fields.DEFAULT, "{'stream': [], 'time': 10, 'rate': 'high', 'values': [1, 2]}"))
                .containsExactly(plain);
        assertThat(decode(WAVEFORMS, "{'time': 10, 'end': 11, 'values': [1, 2]}"))
                .containsExactly(plain);
    }

    @Test
    void aChosenFieldMayHaveOneOfThoseNames() {
        NamedSample meant = new NamedSample(null, Sample.at(1, 5));
        assertThat(decode(fields("rate", null), "{'tick': 1, 'rate': 5}")).containsExactly(meant);
        assertThat(decode(fields("rate.mean", null), "{'tick': 1, 'rate': {'mean': 5}}"))
                .containsExactly(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'tick': 1, 'a': 1}                          | the field 'id' is absent or null
            {'tick': 1, 'a': 1, 'id': ' '}               | the field 'id' is absent or null
            {'tick': 1, 'a': 1, 'id': [1]}               | the stream should be a name, not a list
            {'tick': 1, 'c': 1, 'id': 1}                 | no value in any of 'a,b'
            {'tick': 1, 'a': 1, 'b': true, 'id': 1}      | not true (in 'b')
            {'tick': 1, 'a': 1, 'id': 1, 'rate': 0}      | a sample rate is between
            {'tick': 1, 'a': 1, 'id': 1, 'rate': NaN}    | a sample rate is between
            {'tick': 1, 'a': 1, 'id': 1, 'rate': 'fast'} | 'rate' should be a number
            """)
    void whatCannotBeUsedIsRejectedWithItsCause(String record, String cause) {
        assertThatThrownBy(() -> decode(fields("a,b", "id"), record))
                .isInstanceOf(UnusableException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSampleWithNothingNewIsSentInTheReleasedSchema() throws IOException {
        SampleRecord record = SampleRecord.of(null, Sample.at(TEN, 1, 2).closing(), Format.AVRO);
        RecordEncoder encoder = new RecordEncoder("t", StreamSample.getClassSchema(), Format.AVRO, Schemas.OWN);
        assertThat(ByteBuffer.wrap(encoder.encode(record.value())))
                .isEqualTo(new io.coincide.schemas.Sample(null, "10", null, List.of(1.0, 2.0), true).toByteBuffer());
        assertThat(record.headers()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void whatWeSendArrivesWhateverTheDetectorsFieldOptions(Format format) {
        RecordEncoder encoder = new RecordEncoder("t", StreamSample.getClassSchema(), format, Schemas.OWN);
        Fields fields = new Fields("snr", "at", null, Notation.MICROSECONDS, "station", true);
        SampleDecoder decoder = new SampleDecoder(fields, Schemas.OWN);
        for (NamedSample sent : List.of(
                new NamedSample(null, Sample.at(Time.parse("1772366400250", Notation.MILLISECONDS), 1)),
                new NamedSample(null, Sample.at(Time.parse("2026-03-01", Notation.SECONDS), 1)),
                new NamedSample(null, Sample.at(7, Double.NaN).ending()),
                new NamedSample("A", Sample.at(TEN, SampleRate.of(1 / 60.0), new double[] {1, Double.NaN})))) {
            SampleRecord record = SampleRecord.of(sent.stream(), sent.sample(), format);
            assertThat(decoder.decode(encoder.encode(record.value()), 0, record.headers()::get))
                    .containsExactly(sent);
        }
    }
}
