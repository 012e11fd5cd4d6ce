package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coincide.model.Progress;
import io.coincide.testing.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks that openpyxl wrote. */
class WorkbookTest extends Reading {
    private static final String WRITE = """
            import datetime as d, sys, openpyxl
            from openpyxl.utils.datetime import CALENDAR_MAC_1904
            def save(name, sheets, mac=False):
                book = openpyxl.Workbook()
                book.remove(book.active)
                if mac: book.epoch = CALENDAR_MAC_1904
                for title, rows in sheets.items():
                    sheet = book.create_sheet(title)
                    for row in rows: sheet.append(row)
                    sheet['C4'].number_format = '0.0 "days";[Red]-0.0'
                book.save(sys.argv[1] + '/' + name)
            at = d.datetime(2024, 2, 1, 23, 59, 59, 250000)
            levels = [['Run "7"'], [], ['time', 'a', 'b\\n(mV)'], [at, 0.1, 2], [at + d.timedelta(seconds=0.75), True],
                      [at + d.timedelta(days=1), '#DIV/0!', '4.5'], ['Total', '=SUM(B4:B6)']]
            save('levels', {'Cover': [['Made on', at]], 'Empty': [], 'Levels': levels,
                            'Apart': [['Date', 'Time', 'value'], [at.date(), d.time(10, 30), 5]],
                            'Bad': [['t', 'v'], [1, 2], [], [2, 'oops']]})
            save('mac', {'Only': [[at.date(), 1], [d.date(2024, 2, 2), 2]]}, mac=True)
            """;

    @TempDir
    static Path written;

    @BeforeAll
    static void write() {
        assumeTrue(Program.works("/usr/bin/python3", "-c", "import openpyxl"), "openpyxl is not installed");
        assertThat(Program.works("/usr/bin/python3", "-c", WRITE, written.toString()))
                .isTrue();
    }

    private static byte[] book(String name) throws IOException {
        return Files.readAllBytes(written.resolve(name));
    }

    @Test
    void theFirstSheetWithRowsOfDataIsReadAsATextWouldBe() throws IOException {
        assertThat(read(book("levels"), "value=a"))
                .isEqualTo("2024-02-01T23:59:59.25Z=0.1 2024-02-02T00:00:00Z=1.0 2024-02-02T23:59:59.25Z=NaN");
        assertThat(read(TableRecordingTest.gzip(book("levels")), "value=b (mV)").replaceAll("\\S*=", ""))
                .isEqualTo("2.0 NaN 4.5");
        try (TableRecording recording = open(written.resolve("levels"), layout("value=a"), Progress.NONE)) {
            assertThat(String.join("\n", recording.notes()))
                    .contains("sheet 'Levels' is read", "--sheet", "Run \"7\"", "line 7");
        }
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        assertThat(read(book("levels"), "sheet=apart")).isEqualTo("2024-02-01T10:30:00Z=5.0");
        assertThat(refusal(book("levels"), "sheet=5")).contains("x.csv, row 4", "'oops'");
        assertThat(refusal(book("levels"), "sheet=Empty")).contains("no numbers or times in sheet 'Empty'");
        assertThat(refusal(book("levels"), "sheet=Other")).contains("no sheet 'Other'", "'Cover', 'Empty'");
    }

    @Test
    void daysMayCountFrom1904() throws IOException {
        assertThat(read(book("mac"))).isEqualTo("2024-02-01=1.0 2024-02-02=2.0");
    }

    @Test
    void aWorkbookThatIsCutShortIsRefused() throws IOException {
        byte[] whole = book("mac");
        assertThat(refusal(Arrays.copyOf(whole, whole.length - 40))).contains("x.csv", "cut short or damaged");
    }

    @Test
    void anArchiveThatUnpacksPastTheLimitIsRefusedWhateverItSays() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write(new byte[8 << 20]);
        }
        byte[] bytes = packed.toByteArray();
        assertThat(refusal(bytes)).contains("unpacks past the limits", "100 times");
        int size = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2") + 24;
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 1000);
        assertThat(refusal(bytes)).contains("damaged", "not what the archive says");
    }
}
