package io.coincide.files.table.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.text.TextTable;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An {@code .xlsx} file. Its rows are read as a stream, and only its shared strings are held in memory. */
public final class Workbook {
    private static final String ZIP = "PK\3\4";
    private static final long MAX_UNPACKED = 2L << 30;
    private static final long FREE_BYTES = 4 << 20;
    private static final int MAX_RATIO = 100;
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, false);

    private final Source source;

    /** Null for a pipe or gzip, whose bytes the library takes into memory. */
    private final @Nullable File file;

    private boolean styled;

    private Workbook(Source source) throws IOException {
        this.source = source;
        Path path = source.path();
        boolean plain = Source.startsWith(source.raw().readNBytes(ZIP.length()), ZIP);
        this.file = path != null && Files.isRegularFile(path) && plain ? path.toFile() : null;
    }

    /** The chosen sheet, or the first with data; empty if a file that begins with {@code head} is no workbook. */
    public static Optional<Table> table(Source source, byte[] head, Layout layout) throws IOException {
        if (!Source.startsWith(head, ZIP)) {
            return Optional.empty();
        }
        try {
            Workbook workbook = new Workbook(source);
            return workbook.checkParts() ? Optional.of(workbook.choose(layout)) : Optional.empty();
        } catch (IOException e) {
            if (new String(head, ISO_8859_1).matches("(?s).*(\\[Content_Types]\\.xml|xl/workbook|xl/worksheets/).*")) {
                throw e instanceof Damage ? e : new Damage(e);
            }
            return Optional.empty();
        }
    }

    /** Whether the archive is a workbook. If so, no part unpacks past its stated size, nor that past the limits. */
    private boolean checkParts() throws IOException {
        ZipFile.Builder archive = ZipFile.builder();
        try (InputStream in = source.stream();
                ZipFile zip = (file == null ? archive.setByteArray(in.readAllBytes()) : archive.setFile(file)).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.stream().noneMatch(part -> part.getName().matches("(?i)xl/workbook\\d*\\.xml"))) {
                return false;
            }
            styled = parts.stream().anyMatch(part -> part.getName().matches("(?i)xl/styles\\d*\\.xml"));
            long room = MAX_UNPACKED;
            for (ZipArchiveEntry part : parts) {
                room -= Math.max(part.getSize(), 0);
                long packed = Math.min(part.getCompressedSize(), source.size());
                if (room < 0 || part.getSize() > Math.max(FREE_BYTES, MAX_RATIO * packed)) {
                    throw new UsageException(
                            source.name() + " unpacks past the limits of a workbook (" + (MAX_UNPACKED >> 30)
                                    + " GB, and " + MAX_RATIO + " times its size); save its sheet as CSV.");
                }
            }
            for (ZipArchiveEntry part : parts) {
                verify(zip, part);
            }
            return true;
        }
    }

    /** The library checks neither a part's size nor its checksum. */
    private static void verify(ZipFile zip, ZipArchiveEntry part) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
            in.skipNBytes(part.getSize());
            if (in.read() >= 0 || in.getChecksum().getValue() != part.getCrc()) {
                throw new IOException(part.getName() + " is not what the archive says");
            }
        }
    }

    private ReadableWorkbook open() throws IOException {
        ReadingOptions options = styled ? WITH_FORMATS : ReadingOptions.DEFAULT_READING_OPTIONS;
        try (InputStream in = source.stream()) {
            return file == null ? new ReadableWorkbook(in, options) : new ReadableWorkbook(file, options);
        } catch (RuntimeException e) {
            throw new Damage(e);
        }
    }

    private Table choose(Layout layout) throws IOException {
        List<Sheet> sheets;
        try (ReadableWorkbook book = open()) {
            sheets = book.getSheets().toList();
        }
        String all = Channels.list(
                sheets.stream().map(sheet -> Text.quote(sheet.getName())).toList());
        String given = layout.selection().sheet();
        Table chosen = null;
        String name = "";
        for (Sheet sheet : given == null ? visible(sheets) : List.of(find(sheets, given, all))) {
            Table table = read(sheet, layout);
            // One number may stand on a cover sheet, so it wins only if no other sheet has more.
            if (table != null && (chosen == null || hasRows(table))) {
                chosen = table;
                name = Text.quote(sheet.getName());
            }
            if (chosen != null && hasRows(chosen)) {
                break;
            }
        }
        if (chosen == null) {
            throw new UsageException(source.name() + " has no numbers or times in "
                    + (given == null ? "any sheet" : "sheet " + Text.quote(given)) + "; its sheets are " + all + ".");
        }
        String note = "sheet " + name + " is read; choose among " + all + " with --sheet";
        List<String> notes = given == null && sheets.size() > 1 ? List.of(note) : List.of();
        return chosen.described("sheet " + name + " of a workbook, " + chosen.format(), notes);
    }

    private static List<Sheet> visible(List<Sheet> sheets) {
        return sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
    }

    private static boolean hasRows(Table table) {
        Stream<Row> numeric =
                table.head().stream().filter(row -> row.cells().stream().anyMatch(Cells::isNumber));
        return numeric.count() > 1 || (table.head().size() > 1 && table.names().size() == 1);
    }

    private Sheet find(List<Sheet> sheets, String given, String all) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(given)),
                        sheets.stream().filter(sheet -> given.equals(Integer.toString(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        source.name() + " has no sheet " + Text.quote(given) + "; give --sheet one of " + all + "."));
    }

    private @Nullable Table read(Sheet sheet, Layout layout) throws IOException {
        int width;
        try (SheetText text = new SheetText(open(), sheet.getIndex(), 0)) {
            width = text.widthOfFirstRows();
        }
        return TextTable.ofGrid(() -> new SheetText(open(), sheet.getIndex(), width), layout);
    }

    /** What the library throws, in words that follow "Cannot read FILE: ". */
    static final class Damage extends IOException {
        private static final long serialVersionUID = 1;

        Damage(Exception cause) {
            super(
                    "the workbook is cut short or damaged (" + Text.quote(String.valueOf(cause.getMessage()))
                            + "); copy it again, or save it anew",
                    cause);
        }
    }
}
