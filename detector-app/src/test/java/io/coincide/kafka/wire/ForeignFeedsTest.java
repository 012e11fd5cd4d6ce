package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.files.waveform.Seismic;
import io.coincide.format.Fields;
import io.coincide.format.NamedSample;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.Time.Notation;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that were not written with us in mind. Single quotes stand for double ones. */
class ForeignFeedsTest {
    private static final Fields NAMED = new Fields("v", "t", null, Notation.SECONDS, null, true);
    private static final Time TEN = Time.parse("10", Notation.SECONDS);

    private final SampleDecoder decoder = new SampleDecoder(Fields.DEFAULT, Schemas.OWN);

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static Sample decode(Fields fields, boolean hits, String text) {
        return Decoding.only(new SampleDecoder(fields, Schemas.OWN, hits), json(text), 0);
    }

    private static NamedSample block(int millis, double... values) {
        Time start = new Time(Seismic.DAY + millis * 1_000_000L, Notation.DATE_TIME, 0);
        return new NamedSample("XX.KV..HHZ", Sample.at(start, SampleRate.of(10), values));
    }

    private static byte[] joined(ByteBuffer first, ByteBuffer second) {
        return ByteBuffer.allocate(512).put(first.array()).put(second.array()).array();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'schema':{'type':'struct','fields':[]},'payload':{'tick':9007199254740993,'value':1.5}}",
                "{ 'payload': {'tick': 9007199254740993, 'value': 1.5}, 'schema': null }",
                "{'schema':{'type':'string'},'payload':'{\\'tick\\':9007199254740993,\\'value\\':1.5}'}",
                "{'schema':{'type':'bytes'},'payload':'eyJ0aWNrIjo5MDA3MTk5MjU0NzQwOTkzLCJ2YWx1ZSI6MS41fQ=='}",
                "'{\\'tick\\':9007199254740993,\\'value\\':1.5}'",
                "'eyJ0aWNrIjo5MDA3MTk5MjU0NzQwOTkzLCJ2YWx1ZSI6MS41fQ=='",
                "{'schema': 2, 'payload': 'not an envelope', 'tick': 9007199254740993, 'value': 1.5}"
            })
    void kafkaConnectsWrappersAreTakenOff(String record) {
        assertThat(decode(Fields.DEFAULT, false, record)).isEqualTo(Sample.at(9007199254740993L, 1.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'schema':{},'payload':1234}", "{'payload':1234,'schema':{}}", "'1234'", "'MTIzNA=='"})
    void aWrappedNumberIsAValue(String record) {
        assertThat(decode(Fields.DEFAULT, false, record).values()).containsExactly(1234);
    }

    @Test
    void optionsMayNameThePayloadsFieldsWithOrWithoutIt() {
        String record = "{'schema': {}, 'payload': {'t': 10, 'v': 2}}";
        for (Fields fields : List.of(NAMED, new Fields("payload.v", "payload.t", null, Notation.SECONDS))) {
            assertThat(decode(fields, false, record)).isEqualTo(Sample.at(TEN, 2));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'bytes'", "'string'", "['null', 'bytes']"})
    void aMessageInAvroBytesOrAStringIsRead(String type) throws IOException {
        Schema schema = new Schema.Parser().parse(type.replace('\'', '"'));
        byte[] message = json("{'tick': 7, 'value': 2}");
        ByteBuffer record = new BinaryMessageEncoder<>(GenericData.get(), schema)
                .encode(type.contains("bytes") ? ByteBuffer.wrap(message) : new String(message, UTF_8));

        assertThat(Decoding.only(
                        new SampleDecoder(Fields.DEFAULT, new Schemas(List.of(schema), null)),
                        Arrays.copyOf(record.array(), record.limit()),
                        0))
                .isEqualTo(Sample.at(7, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'site-1'                                                      | site-1
            'Z\\u00fcrich'                                                | Zürich
            {'schema':{'type':'string','optional':false},'payload':'a b'} | a b
            {'schema':{'type':'int32'},'payload':17}                      | 17
            {'schema':{'type':'struct'},'payload':{'id':1}}               | {"id":1}
            {'schema':null,'payload':null}                                | default
            ''                                                            | default
            null                                                          | null
            'a' and 'b'                                                   | "a" and "b"
            {'payload':1}                                                 | {"payload":1}
            """)
    void aKeyLosesItsQuotesAndItsEnvelope(String key, String plain) {
        assertThat(Keys.unwrapped(json(key))).asString(UTF_8).isEqualTo(plain);
    }

    @Test
    void miniSeedIsNamedByItsHeaderWhateverWrapsIt() {
        byte[] record = Seismic.record2("KV", "HHZ", 500, 7, 3).array();
        byte[] unnumbered = record.clone();
        Arrays.fill(unnumbered, 0, 6, (byte) 0);
        byte[] wrapped = json("{'schema':{},'payload':'" + Base64.getEncoder().encodeToString(record) + "'}");

        for (byte[] value : List.of(record, unnumbered, wrapped)) {
            assertThat(decoder.decode(value, 0, HeaderLookup.NONE)).containsExactly(block(500, 7, 8, 9));
            assertThat(decoder.stream(value, HeaderLookup.NONE)).isEqualTo("XX.KV..HHZ");
        }
    }

    @Test
    void aValueMayHoldSeveralRecordsOfOneChannel() {
        ByteBuffer first = Seismic.record2("KV", "HHZ", 0, 1, 2);

        assertThat(decoder.decode(joined(first, Seismic.record2("KV", "HHZ", 200, 3, 1)), 0, HeaderLookup.NONE))
                .containsExactly(block(0, 1, 2), block(200, 3));
        assertThatThrownBy(() ->
                        decoder.decode(joined(first, Seismic.record2("KV", "HHN", 0, 3, 1)), 0, HeaderLookup.NONE))
                .hasMessageContaining("both XX.KV..HHZ and XX.KV..HHN");
        assertThatThrownBy(() -> decoder.decode(Arrays.copyOf(first.array(), 100), 0, HeaderLookup.NONE))
                .hasMessageContaining("cut short after 100 bytes");
    }

    @Test
    void damagedRecordsAndWrappersAreRejectedAndBreakNothing() {
        Random random = new Random(1);
        List<byte[]> sound = List.of(
                Seismic.record2("KV", "HHZ", 0, 1, 40).array(),
                Seismic.record3(3, 10, 2, new byte[8]).array(),
                json("{'schema':{'type':'bytes'},'payload':'eyJ0aWNrIjo3LCJ2YWx1ZSI6MS41fQ=='}"));
        int rejected = 0;
        for (int round = 0; round < 6000; round++) {
            byte[] whole = sound.get(round % sound.size());
            byte[] bytes = Arrays.copyOf(whole, random.nextInt(4) > 0 ? whole.length : 1 + random.nextInt(300));
            bytes[random.nextInt(Math.min(bytes.length, 70))] = (byte) random.nextInt();
            try {
                assertThat(decoder.decode(bytes, 0, HeaderLookup.NONE)).isNotEmpty();
            } catch (UnusableException expected) {
                rejected++;
            }
        }
        assertThat(rejected).isBetween(1000, 5900);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'rate': 0", "'rate': '1Hz'", "'rate': {'up': 1}", "'rate': true", "'final': 3", "'stream': []"})
    void inAUsersOwnLayoutOurWordsMayMeanAnything(String field) {
        assertThat(decode(NAMED, false, "{'t': 10, 'v': 2, " + field + "}")).isEqualTo(Sample.at(TEN, 2));
    }

    @Test
    void aUsableRateStillSpacesTheBlocksOfAUsersOwnLayout() {
        assertThat(decode(NAMED, false, "{'t': 10, 'v': [2, 3], 'rate': 50}").rate())
                .isEqualTo(SampleRate.of(50));
    }

    @Test
    void aTimeAloneIsAHitOnlyWhereHitsAreExpected() {
        assertThat(decode(Fields.DEFAULT, true, "{'time': 10}")).isEqualTo(Sample.at(TEN, 1));
        assertThat(decode(Fields.DEFAULT, true, "{'time': 10, 'value': null}")).isEqualTo(Sample.at(TEN, Double.NaN));
        assertThatThrownBy(() -> decode(Fields.DEFAULT, false, "{'time': 10}")).hasMessageContaining("--missing zero");
        assertThatThrownBy(() -> decode(Fields.DEFAULT, true, "{}")).hasMessageContaining("no field 'value'");
        assertThatThrownBy(() -> decode(NAMED, true, "{'t': 10}")).hasMessageContaining("no field 'v'");
    }
}
