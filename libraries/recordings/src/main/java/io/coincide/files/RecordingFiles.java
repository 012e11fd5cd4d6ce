package io.coincide.files;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.files.table.Tables;
import io.coincide.files.waveform.Waveforms;
import io.coincide.model.Progress;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Opens a command's files, tables and waveforms alike. */
public final class RecordingFiles {
    /** A file or a pipe, where "-" is standard input, and what the user has said about it. */
    public record Input(Path file, Layout layout) {}

    private RecordingFiles() {}

    /**
     * A file may be given twice, to read two of its columns.
     *
     * @param opener gives the bytes of the input at an index
     * @param channels those of the layouts
     * @param withRates whether the samples of a table carry the rate of its times, where those are regular
     */
    public static Recordings open(
            List<Input> inputs, IntFunction<Source> opener, Channels channels, boolean withRates, Progress progress) {
        List<Source> sources = new ArrayList<>();
        List<Recording> streams = new ArrayList<>();
        try {
            List<Tables.Input> tables = new ArrayList<>();
            List<Source> waveforms = new ArrayList<>();
            for (Input input : inputs) {
                int first = place(inputs, input.file());
                Source source = first < sources.size() ? sources.get(first).share() : opener.apply(sources.size());
                sources.add(source);
                String partner = partner(inputs, sources.size() - 1);
                if (!Waveforms.recognises(source)) {
                    tables.add(new Tables.Input(source, input.layout(), partner));
                } else if (partner == null) {
                    waveforms.add(source);
                } else {
                    throw new UsageException(source.name() + " has no columns; choose its streams with --channels.");
                }
            }
            streams.addAll(Tables.open(tables, withRates, progress));
            streams.addAll(Waveforms.open(waveforms, channels, progress));
            channels.requireMatched();
            if (!tables.isEmpty() && !waveforms.isEmpty()) {
                List<Path> files = inputs.stream().map(Input::file).toList();
                streams.sort(Comparator.comparingInt(
                        stream -> files.indexOf(stream.path().orElse(Path.of("-")))));
            }
            List<Source> kept = sources.stream().map(Source::share).toList();
            IntFunction<Source> again = index -> kept.get(index).share();
            return new Recordings(streams, kept, progress, () -> open(inputs, again, channels, withRates, progress));
        } catch (RuntimeException e) {
            streams.forEach(Recording::close);
            throw e;
        } finally {
            sources.forEach(Source::close);
        }
    }

    /** Where a file first stands among the inputs; past their end if it does not exist. */
    private static int place(List<Input> inputs, Path file) {
        return (int) inputs.stream()
                .takeWhile(input -> !Source.same(input.file(), file))
                .count();
    }

    /** The other value field, where X and Y are two columns of one file. */
    static @Nullable String partner(List<Input> inputs, int index) {
        boolean oneFile = inputs.size() == 2
                && Source.same(inputs.get(0).file(), inputs.get(1).file());
        return oneFile ? inputs.get(1 - index).layout().fields().value() : null;
    }
}
