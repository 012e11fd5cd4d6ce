package io.coincide.cli.option;

import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Alignment;
import io.coincide.files.Recordings;
import io.coincide.files.source.Layout;
import io.coincide.files.table.TableRecording;
import io.coincide.model.Side;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The two recordings, and what cannot always be worked out from them. */
@Heading("Files (worked out from each file unless given)")
public final class FileOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The recordings: CSV, JSON Lines or Avro; - is standard input. One will do if --x-field and"
                    + " --y-field pick two columns of it.")
    public List<Path> files;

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
            description = "Of times that name none, such as Europe/Rome or +01:00 (default UTC).")
    @Nullable
    public ZoneId zone;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8 or windows-1252.")
    @Nullable
    Charset encoding;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "Between cells: a character, tab or space.")
    @Nullable
    Character delimiter;

    @Option(names = "--decimal-mark", paramLabel = "CHAR", description = "A point or a comma.")
    @Nullable
    Character decimalMark;

    /** The command, for its alignment; null where these options did not come from a command line. */
    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Surveys both files, and passes on what the user should hear about them. */
    public Recordings open(FieldOptions fields, Terminal terminal) {
        Path x = files.get(0);
        if (files.size() == 1 && fields.of(Side.X).equals(fields.of(Side.Y))) {
            throw new UsageException(
                    "Give a second recording, or pick two columns of " + x + " with --x-field and --y-field.");
        }
        Path second = files.get(Math.min(1, files.size() - 1));
        List<TableRecording> both = new ArrayList<>(TableRecording.openPair(
                x, layout(fields, Side.X), second, layout(fields, Side.Y), terminal.progress()));
        files.stream()
                .skip(2)
                .forEach(file -> both.add(TableRecording.open(file, layout(fields, Side.Y), terminal.progress())));
        both.stream().flatMap(one -> one.notes().stream()).distinct().forEach(note -> terminal.note("Note: " + note));
        boolean timed = both.stream().allMatch(one -> one.first().tick() == null);
        if (timed
                && given("--missing") == Alignment.Missing.ZERO
                && given("--rate") == null
                && given("--within") == null
                && given("--bin") == null) {
            terminal.note("Warning: Each nanosecond between two times is a tick for --missing zero to fill;"
                    + " give --rate or --bin.");
        }
        return new Recordings(both, terminal.progress());
    }

    private Layout layout(FieldOptions fields, Side side) {
        return new Layout(
                fields.of(side), timeFormat, zone, encoding, delimiter, decimalMark, (BigDecimal) given("--rate"));
    }

    private @Nullable Object given(String name) {
        OptionSpec option = command == null ? null : command.findOption(name);
        return option == null ? null : option.getValue();
    }
}
