package io.coincide.cli.option;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings, and what cannot always be worked out from them. */
@Heading("Files (worked out from each file unless given)")
public final class FileOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The recordings, tables or waveforms; - is standard input. One will do if it holds several"
                    + " streams.")
    public List<Path> files;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "The channels, columns or streams to read, by name or by a pattern such as '*Z'. Commas"
                    + " divide several.")
    List<String> channels = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook, by name or number (default: the first with data).")
    @Nullable
    String sheet;

    @Option(
            names = "--missing-values",
            paramLabel = "CODE",
            split = ",",
            description = "Numbers or words that mark a gap in a table, such as 99999,-999.")
    List<String> missingValues = new ArrayList<>();

    @Option(
            names = "--fraction-field",
            paramLabel = "NAME[:UNIT]",
            description = "A column with the fraction of a second to add to the time, such as 4:ns.")
    @Nullable
    String fraction;

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description =
                    "day-first, month-first, year-first, number, spreadsheet, or a pattern such as 'dd/MM/yy HH:mm'.")
    @Nullable
    String timeFormat;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as Europe/Rome or +01:00 (default UTC).")
    public @Nullable ZoneId zone;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The text encoding, such as UTF-8 or windows-1252.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "What divides the cells: a character, tab or space.")
    @Nullable
    Character delimiter;

    @Option(names = "--decimal-mark", paramLabel = "CHAR", description = "A point or a comma.")
    @Nullable
    Character decimalMark;
}
