package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

/** A file that is not read is refused for what it is. */
class OtherFormatsTest extends Reading {
    private static final String WFDB_HEADER = "# a remark\nrec 1 360 4000\nrec.dat 80 200 8 0 0 0 0 ECG\n";

    @Test
    void alphanumericSacIsKnownHoweverItsColumnsAreSpaced() {
        for (String space : List.of(" ", "      ")) {
            String floats = (space + "-12345.00").repeat(5) + "\r\n";
            String integers = (space + "-12345").repeat(5) + "\r\n";
            String header = floats.repeat(14) + integers + "915 6 -12345 -12345 5\r\n" + integers.repeat(6);
            assertThat(refusal(header + "sta     -12345\r\n" + floats)).contains("SAC in its text");
        }
        assertThat(read("6 -12345\n".repeat(2) + "6 6\n".repeat(100))).startsWith("6=-12345.0");
    }

    @Test
    void wfdbIsKnownByItsHeaderAndIsOtherwiseBinary() {
        byte[] narrow = new byte[4000];
        ByteBuffer wide = ByteBuffer.allocate(8000).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = (byte) (128 + 30 * Math.sin(i / 9.0));
            wide.putShort((short) (narrow[i] & 0xff));
        }
        assertThat(refusal(narrow)).contains("is a binary file");
        assertThat(refusal(wide.array())).contains("is a binary file");
        assertThat(refusal(WFDB_HEADER)).contains("the header of a WFDB record");

        file("rec.hea", WFDB_HEADER);
        assertThatThrownBy(() -> streams(List.of(file("rec.dat", narrow))))
                .hasMessageContainingAll("rec.dat is the binary part of a WFDB record", "rdsamp");
    }

    @Test
    void parquetWithOnlyNestedListsIsNotCalledEmpty() throws IOException {
        List<SchemaElement> schema = List.of(
                new SchemaElement("root").setNum_children(1),
                list("a", FieldRepetitionType.REQUIRED),
                list("array", FieldRepetitionType.REPEATED),
                new SchemaElement("array").setType(Type.INT32).setRepetition_type(FieldRepetitionType.REPEATED));
        ByteArrayOutputStream footer = new ByteArrayOutputStream();
        Util.writeFileMetaData(new FileMetaData(1, schema, 1, List.of()), footer);
        byte[] magic = "PAR1".getBytes(StandardCharsets.US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(footer.size() + 12).order(ByteOrder.LITTLE_ENDIAN);
        file.put(magic).put(footer.toByteArray()).putInt(footer.size()).put(magic);

        assertThat(refusal(file.array())).contains("lists of lists");
    }

    private static SchemaElement list(String name, FieldRepetitionType repetition) {
        return new SchemaElement(name)
                .setNum_children(1)
                .setConverted_type(ConvertedType.LIST)
                .setRepetition_type(repetition);
    }
}
