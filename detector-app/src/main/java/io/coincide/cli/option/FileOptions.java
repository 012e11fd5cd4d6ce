package io.coincide.cli.option;

import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Alignment;
import io.coincide.files.Pipes;
import io.coincide.files.RecordingFiles;
import io.coincide.files.RecordingFiles.Input;
import io.coincide.files.Recordings;
import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Selection;
import io.coincide.files.source.Selection.Unchosen;
import io.coincide.files.source.Source;
import io.coincide.files.table.TableRecording;
import io.coincide.format.Fields;
import io.coincide.model.Aggregate;
import io.coincide.model.SampleRate;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
    @Nullable
    public ZoneId zone;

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

    /** The command, for its alignment; null where these options did not come from a command line. */
    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Opens two streams or more, and passes on what the user should hear about them. */
    public Recordings open(FieldOptions fields, Terminal terminal) {
        return open(fields, Source::open, terminal);
    }

    /** The same, with each file's bytes from the caller. */
    public Recordings open(FieldOptions fields, Function<Path, Source> opener, Terminal terminal) {
        Recordings recordings = open(inputs(fields, unchosen(fields)), opener, needsRates(), terminal);
        try {
            if (recordings.streams().size() < 2) {
                throw new UsageException(
                        "There is only one stream, " + recordings.names().get(0) + ". Give a second"
                                + " recording, or pick two columns of "
                                + recordings.streams().get(0).name() + " with --x-field and"
                                + " --y-field, or name the column that tells its streams apart with --stream-field.");
            }
            checkTimes(recordings.streams(), terminal);
            return recordings;
        } catch (RuntimeException e) {
            recordings.close();
            throw e;
        }
    }

    /** Opens however many streams there are, to describe them. A table whose times are regular gives their rate. */
    public Recordings openAll(FieldOptions fields, Terminal terminal) {
        return open(inputs(fields, Unchosen.TAKE_ALL), Source::open, true, terminal);
    }

    /** Starts to read the files, if they are all pipes. */
    public Pipes pipes(FieldOptions fields) {
        return new Pipes(inputs(fields, unchosen(fields)), needsRates());
    }

    private Unchosen unchosen(FieldOptions fields) {
        boolean counts = given("--aggregate") == Aggregate.COUNT && (files.size() > 1 || fields.stream != null);
        return counts ? Unchosen.COUNT_ROWS : files.size() == 1 ? Unchosen.TAKE_ALL : Unchosen.ASK;
    }

    private boolean needsRates() {
        return hasTemplates() || given("--filter") != null;
    }

    private static Recordings open(
            List<Input> inputs, Function<Path, Source> opener, boolean withRates, Terminal terminal) {
        Recordings recordings = RecordingFiles.open(
                inputs,
                index -> opener.apply(inputs.get(index).file()),
                inputs.get(0).layout().selection().channels(),
                withRates,
                terminal.progress());
        recordings.notes().forEach(note -> terminal.note("Note: " + note));
        return recordings;
    }

    private List<Input> inputs(FieldOptions fields, Unchosen unchosen) {
        Channels chosen = Channels.of(channels);
        List<Input> inputs;
        if (fields.x == null && fields.y == null) {
            Layout layout = layout(fields.withValue(null), "--value-field", unchosen, chosen);
            inputs = files.stream().map(file -> new Input(file, layout)).toList();
        } else if (files.size() > 2 || fields.stream != null) {
            throw new UsageException("--x-field and --y-field choose the columns of two streams; for more, or with"
                    + " --stream-field, give --value-field or --channels.");
        } else {
            Unchosen one = unchosen == Unchosen.TAKE_ALL ? Unchosen.ASK : unchosen;
            Layout x = layout(fields.withValue(fields.x), option(fields, fields.x, "--x-field"), one, chosen);
            Layout y = layout(fields.withValue(fields.y), option(fields, fields.y, "--y-field"), one, chosen);
            inputs = files.size() == 1 && x.fields().equals(y.fields())
                    ? List.of(new Input(files.get(0), x))
                    : List.of(new Input(files.get(0), x), new Input(files.get(files.size() - 1), y));
        }
        return inputs;
    }

    /** The option that chose one side's values, or that would. */
    private static String option(FieldOptions fields, @Nullable String own, String name) {
        return own == null && fields.value != null ? "--value-field" : name;
    }

    private Layout layout(Fields fields, String valueOption, Unchosen unchosen, Channels chosen) {
        SampleRate sampleRate = sampleRate();
        boolean within = hasTemplates() || given("--within") != null;
        return new Layout(
                within || sampleRate != null || given("--filter") != null ? fields.forWaveforms() : fields,
                new Selection(valueOption, unchosen, chosen, fraction, sheet, within && sampleRate == null),
                timeFormat,
                zone,
                encoding,
                delimiter,
                decimalMark,
                missingValues,
                (BigDecimal) given("--rate"),
                sampleRate);
    }

    private @Nullable SampleRate sampleRate() {
        try {
            return given("--sample-rate") instanceof BigDecimal hertz ? SampleRate.of(hertz.doubleValue()) : null;
        } catch (IllegalArgumentException e) {
            throw new UsageException("--sample-rate cannot be used: " + e.getMessage() + ".", e);
        }
    }

    /** Holds the streams to the options that speak of time. */
    private void checkTimes(List<Recording> streams, Terminal terminal) {
        if (given("--sample-rate") != null || given("--rate") != null) {
            return;
        }
        String option = given("--within") != null ? "--within" : given("--bin") != null ? "--bin" : null;
        List<Recording> ticked =
                streams.stream().filter(stream -> stream.first().tick() != null).toList();
        if (option == null) {
            if (ticked.isEmpty() && given("--missing") == Alignment.Missing.ZERO) {
                terminal.note("Warning: Each nanosecond between two times is a tick for --missing zero to fill;"
                        + " give --rate or --bin.");
            }
            return;
        }
        for (Recording stream : ticked) {
            if (option.equals("--within") || !(stream instanceof TableRecording table && table.hasTickColumn())) {
                throw new UsageException(stream.name() + " has no times for " + option + " to go by; give its samples"
                        + " a second with --sample-rate HZ, or name a column of times with --time-field.");
            }
        }
        ticked.stream()
                .map(Recording::name)
                .distinct()
                .forEach(file -> terminal.note("Note: " + file + ": each tick is taken for a bin as it is; to gather"
                        + " ticks into bins, give --sample-rate."));
    }

    /** Templates bring a filter, and a time for {@code --within}. */
    private boolean hasTemplates() {
        return given("--like") != null || given("--templates") != null;
    }

    private @Nullable Object given(String name) {
        OptionSpec option = command == null ? null : command.findOption(name);
        Object value = option == null ? null : option.getValue();
        return value instanceof Collection<?> list && list.isEmpty() ? null : value;
    }
}
