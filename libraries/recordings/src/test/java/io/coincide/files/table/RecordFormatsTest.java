package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFormatsTest extends Reading {
    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'time':1680768370.000000001,'value':1.5}\n\n{'value':null,'time':'1680768371','final':true}",
                "# remark\n{'t':1680768370.000000001,'level':'1.5'}\r\n{'t':1680768371,'level':NaN}\r\n",
                "[\n {'time':1680768371},\n {'time':1680768370.000000001,'value':1.5,'tags':[{'a':[1]}]}\n]",
                "{'tick':null,'time':{'string':'1680768370.000000001'},'value':{'double':1.5},'values':null}\n"
                        + "{'tick':null,'time':{'string':'1680768371'},'value':null,'values':null}"
            })
    void jsonKeepsEveryDigit(String text) {
        assertThat(read(json(text))).isEqualTo("1680768370.000000001=1.5 1680768371=NaN");
    }

    @Test
    void nestedFieldsHaveDottedNames() {
        String text = json("{'meta':{'at':'2024-01-31','id':7},'data':{'a':1,'b':2}}");
        assertThat(read(text, "value=data.b")).isEqualTo("2024-01-31=2.0");
        assertThat(refusal(text)).contains("--value-field", "'data.a'");
    }

    @Test
    void recordsWithoutATimeAreValuesByRow() {
        assertThat(read(json("{'value':4}\n{'value':2}"))).isEqualTo("#0=4.0 #1=2.0");
        assertThat(read(json("{'tick':null,'time':null,'value':4}"))).isEqualTo("#0=4.0");
    }

    @Test
    void aBlockCarriesConsecutiveTicks() {
        assertThat(read(json("{'tick':7,'values':[1,null,3]}\n{'tick':5,'value':9}\n{'tick':6,'values':[]}")))
                .isEqualTo("#5=9.0 #7=1.0 #8=NaN #9=3.0");
        String timed = json("{'time':10,'values':[1,2,3]}");
        assertThat(read(timed, "rate=4")).isEqualTo("10=1.0 10.25=2.0 10.5=3.0");
        assertThat(refusal(json("{'time':[1,5],'value':[2,3]}"), "rate=1")).contains("line 1", "is an array");
        assertThat(refusal(timed)).contains("line 1", "--rate");
        assertThat(refusal(json("{'tick':9223372036854775807,'values':[1,2]}"))).contains("largest tick");
    }

    @Test
    void aDecimalCommaGivenForTheOtherFileLeavesJsonNumbersAlone() {
        assertThat(read(json("{'time':1.125,'value':1.234}"), "mark=,")).isEqualTo("1.125=1.234");
        assertThat(read(json("{'time':1,'value':'1,234'}"), "mark=,")).isEqualTo("1=1.234");
    }

    @Test
    void aValueThatFirstAppearsLateIsNotTakenForAnEvent() {
        assertThat(refusal(json("{'time':1}\n".repeat(600) + "{'time':2,'value':7}")))
                .contains("line 601", "null");
    }

    @Test
    void damagedAvroIsReadOrRefusedWithoutTakingAllMemory() throws IOException {
        byte[] whole =
                avro("null", "'string'", "{'type':'array','items':'double'}", "1", List.of(1.0), "2", List.of(2.0));
        byte[] longestLength = {(byte) 0xe0, -1, -1, -1, 0x0f};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int at = 0; at + longestLength.length <= whole.length; at++) {
            byte[] bytes = whole.clone();
            System.arraycopy(longestLength, 0, bytes, at, longestLength.length);
            long before = threads.getCurrentThreadAllocatedBytes();
            assertThat(refusal(bytes)).as("at %d", at).containsPattern("x.csv|accepted");
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("at %d", at)
                    .isLessThan(200_000_000);
        }
    }

    @Test
    void brokenJsonIsRefusedWithItsLine() {
        assertThat(refusal(json("{'tick':1,'value':2}\n{'tick':2,'val"))).contains("x.csv, line 2", "not valid JSON");
        assertThat(refusal(json("{'tick':1,'value':2}\n{'tick':2,'value':[1,"))).contains("line 2");
        assertThat(refusal(json("{'tick':1,'value':2}\n7"))).contains("line 2", "not a JSON object");
        assertThat(refusal(json("{'tick':1,'value':2}\n{'tick':2,'value':'high'}")))
                .contains("line 2", "'high'");
    }

    @Test
    void recordsWhoseValueHasAnotherNameAreMentioned() {
        assertThat(notes(json("{'tick':1,'value':2}\n{'tick':2,'Value':3}\n{'tick':3,'value':null}")))
                .singleElement()
                .asString()
                .contains("line 2", "no field 'value'");
    }

    @ParameterizedTest
    @CsvSource({
        "timestamp-millis,       1706695200123,       2024-01-31T10:00:00.123Z",
        "timestamp-micros,       -1,                  1969-12-31T23:59:59.999999Z",
        "timestamp-nanos,        1706695200000000001, 2024-01-31T10:00:00.000000001Z",
        "local-timestamp-millis, 1706695200000,       2024-01-31T10:00:00+09:00"
    })
    void avroTimestampsAreExact(String type, long count, String meant) throws IOException {
        String time = "['null',{'type':'long','logicalType':'" + type + "'}]";
        assertThat(read(avro("null", time, "'float'", count, 1.5f), "zone=Asia/Tokyo"))
                .isEqualTo(meant + "=1.5");
    }

    @Test
    void avroDatesDecimalsAndBlocksAreRead() throws IOException {
        String decimal = "{'type':'bytes','logicalType':'decimal','precision':5,'scale':2}";
        byte[] dated =
                avro("null", "{'type':'int','logicalType':'date'}", decimal, -1, ByteBuffer.wrap(new byte[] {-5}));
        assertThat(read(dated)).isEqualTo("1969-12-31=-0.05");
        byte[] block = avro("null", "'long'", "{'type':'array','items':'double'}", 4L, List.of(1e-21, Double.NaN));
        assertThat(read(block, "tick=at")).isEqualTo("#4=1.0E-21 #5=NaN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "zstandard"})
    void avroCodecsAreRead(String codec) throws IOException {
        byte[] bytes = avro(codec, "'string'", "['null','double']", "2", 1.234, "1", null);
        assertThat(read(bytes)).isEqualTo("1=NaN 2=1.234");
        assertThat(read(TableRecordingTest.gzip(bytes))).isEqualTo("1=NaN 2=1.234");
    }

    @Test
    void anAvroFileCutWithinABlockIsRefused() throws IOException {
        byte[] whole = avro("null", "'long'", "'double'", 1L, 1.0, 2L, 2.0);
        int block = 2 + 9 + 16;
        for (int cut = 1; cut < whole.length - 4; cut++) {
            if (cut != block) {
                assertThat(refusal(Arrays.copyOf(whole, whole.length - cut)))
                        .as("without its last %d bytes", cut)
                        .containsPattern("cut short|damaged|no rows");
            }
        }
    }

    /** A container of records with the fields "at" and "level", each in a block of its own. */
    private static byte[] avro(String codec, String at, String level, Object... cells) throws IOException {
        Schema schema = new Schema.Parser()
                .parse(json("{'type':'record','name':'R','fields':[{'name':'at','type':" + at
                        + "},{'name':'level','type':" + level + "}]}"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
            writer.setCodec(CodecFactory.fromString(codec)).create(schema, bytes, new byte[16]);
            for (int i = 0; i < cells.length; i += 2) {
                GenericData.Record record = new GenericData.Record(schema);
                record.put(0, cells[i]);
                record.put(1, cells[i + 1]);
                writer.append(record);
                writer.sync();
            }
        }
        return bytes.toByteArray();
    }
}
