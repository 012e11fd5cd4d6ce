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
import io.coincide.model.Aggregate;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Opens a command's files as its options ask.
 *
 * @param within whether {@code --within} is given
 * @param templates whether there are any. They bring a filter, and a time for {@code --within}
 */
public record FileOpener(
        FileOptions files, FieldOptions fields, AlignOptions align, boolean within, boolean templates) {
    /** For a command that has no options for alignment. */
    public FileOpener(FileOptions files, FieldOptions fields) {
        this(files, fields, new AlignOptions(), false, false);
    }

    /** Opens two streams or more, and passes on what the user should hear about them. */
    public Recordings open(Function<Path, Source> bytes, Terminal terminal) {
        Recordings recordings = open(inputs(unchosen()), bytes, isFiltered(), terminal);
        try {
            if (recordings.streams().size() < 2) {
                String file = recordings.streams().get(0).name();
                throw new UsageException(
                        "There is only one stream, " + recordings.names().get(0)
                                + ". Give a second recording, or pick two columns of " + file + " with --x-field and"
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
    public Recordings openAll(Terminal terminal) {
        return open(inputs(Unchosen.TAKE_ALL), Source::open, true, terminal);
    }

    /** Starts to read the files, if they are all pipes. */
    public Pipes pipes() {
        return new Pipes(inputs(unchosen()), isFiltered());
    }

    private Unchosen unchosen() {
        boolean one = files.files.size() == 1;
        boolean counts = align.aggregate == Aggregate.COUNT && (!one || fields.stream != null);
        return counts ? Unchosen.COUNT_ROWS : one ? Unchosen.TAKE_ALL : Unchosen.ASK;
    }

    private boolean isFiltered() {
        return templates || !align.filters.isEmpty();
    }

    private Recordings open(List<Input> inputs, Function<Path, Source> bytes, boolean withRates, Terminal terminal) {
        Channels chosen = inputs.get(0).layout().selection().channels();
        Recordings recordings = RecordingFiles.open(
                inputs, index -> bytes.apply(inputs.get(index).file()), chosen, withRates, terminal.progress());
        recordings.notes().forEach(note -> terminal.note("Note: " + note));
        return recordings;
    }

    private List<Input> inputs(Unchosen unchosen) {
        List<Path> paths = files.files;
        Channels chosen = Channels.of(files.channels);
        if (fields.x == null && fields.y == null) {
            Layout layout = layout(null, "--value-field", unchosen, chosen);
            return paths.stream().map(file -> new Input(file, layout)).toList();
        }
        if (paths.size() > 2 || fields.stream != null) {
            throw new UsageException("--x-field and --y-field choose the columns of two streams; for more, or with"
                    + " --stream-field, give --value-field or --channels.");
        }
        Unchosen one = unchosen == Unchosen.TAKE_ALL ? Unchosen.ASK : unchosen;
        Layout x = layout(fields.x, "--x-field", one, chosen);
        Layout y = layout(fields.y, "--y-field", one, chosen);
        return paths.size() == 1 && x.fields().equals(y.fields())
                ? List.of(new Input(paths.get(0), x))
                : List.of(new Input(paths.get(0), x), new Input(paths.get(paths.size() - 1), y));
    }

    /** For a stream whose own value field is given, or could be, with {@code option}. */
    private Layout layout(@Nullable String field, String option, Unchosen unchosen, Channels chosen) {
        String valueOption = field == null && fields.value != null ? "--value-field" : option;
        boolean needsTimes = (within || templates) && align.sampleRate == null;
        boolean waveforms = within || isFiltered();
        return new Layout(
                waveforms ? fields.withValue(field).forWaveforms() : fields.withValue(field),
                new Selection(valueOption, unchosen, chosen, files.fraction, files.sheet, needsTimes),
                files.timeFormat,
                files.zone,
                files.encoding,
                files.delimiter,
                files.decimalMark,
                files.missingValues,
                align.rate,
                align.sampleRate);
    }

    /** Holds the streams to the options that speak of time. */
    private void checkTimes(List<Recording> streams, Terminal terminal) {
        if (align.sampleRate != null || align.rate != null) {
            return;
        }
        List<Recording> ticked =
                streams.stream().filter(stream -> stream.first().tick() != null).toList();
        if (!within && align.bin == null) {
            if (ticked.isEmpty() && align.missing == Alignment.Missing.ZERO) {
                terminal.note("Warning: Each nanosecond between two times is a tick for --missing zero to fill;"
                        + " give --rate or --bin.");
            }
            return;
        }
        for (Recording stream : ticked) {
            if (within || !(stream instanceof TableRecording table && table.hasTickColumn())) {
                throw new UsageException(stream.name() + " has no times for " + (within ? "--within" : "--bin")
                        + " to go by; give its samples a second with --sample-rate HZ, or name a column of times with"
                        + " --time-field.");
            }
        }
        ticked.stream()
                .map(Recording::name)
                .distinct()
                .forEach(file -> terminal.note("Note: " + file + ": each tick is taken for a bin as it is; to gather"
                        + " ticks into bins, give --sample-rate."));
    }
}
