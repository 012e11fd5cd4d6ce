package io.coincide.files;

import io.coincide.files.RecordingFiles.Input;
import io.coincide.files.source.Channels;
import io.coincide.files.source.Encoding;
import io.coincide.files.source.Layout;
import io.coincide.files.source.LiveSink;
import io.coincide.files.source.LiveStream;
import io.coincide.files.source.Pipe;
import io.coincide.files.source.Source;
import io.coincide.files.table.LiveTable;
import io.coincide.files.waveform.Waveforms;
import io.coincide.files.waveform.seed.SeedStream;
import io.coincide.format.NamedSample;
import io.coincide.model.Sample;
import io.coincide.model.UnusableException;
import io.coincide.model.UsageException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads one pipe as it comes, in a format that allows it: rows or JSON records in lines, or miniSEED. */
sealed interface PipeReader {
    /** So many bytes tell miniSEED from other formats. */
    int TELLING_BYTES = 64;

    /** The streams in the pipe's head. */
    List<LiveStream> streams();

    /** Whether more may appear. */
    boolean namesStreams();

    /** Reads from the first byte to the last. */
    void read(InputStream bytes, LiveSink sink) throws IOException;

    record Seed(Pipe pipe, Channels chosen) implements PipeReader {
        @Override
        public List<LiveStream> streams() {
            List<LiveStream> streams = new ArrayList<>();
            read(new ByteArrayInputStream(pipe.head()), (stream, sample) -> streams.add(stream), cutShort -> {});
            return streams;
        }

        @Override
        public boolean namesStreams() {
            return true;
        }

        @Override
        public void read(InputStream bytes, LiveSink sink) {
            read(bytes, sink::sample, sink::skipped);
        }

        private void read(InputStream bytes, BiConsumer<LiveStream, Sample> samples, Consumer<String> faults) {
            SeedStream records = new SeedStream(bytes, chosen);
            while (true) {
                try {
                    NamedSample block = records.next();
                    if (block == null) {
                        return;
                    }
                    LiveStream stream = new LiveStream(String.valueOf(block.stream()), records.rank(), null, false);
                    samples.accept(stream, block.sample());
                } catch (UnusableException e) {
                    faults.accept(pipe.name() + ": " + e.getMessage() + ".");
                }
            }
        }
    }

    /** There are two tables where X and Y are two columns of one. */
    record Lines(Encoding encoding, List<LiveTable> tables) implements PipeReader {
        /** An array of records, or a first record that does not end with its line. */
        private static final Pattern JSON_ACROSS_LINES =
                Pattern.compile("\\s*+(\\[\\s*+(\\{|$)|\\{[^\\r\\n]*+(?<!}[ \\t]{0,9})[\\r\\n])");

        @Override
        public List<LiveStream> streams() {
            return tables.stream().flatMap(table -> table.streams().stream()).toList();
        }

        @Override
        public boolean namesStreams() {
            return tables.get(0).namesStreams();
        }

        @Override
        public void read(InputStream bytes, LiveSink sink) throws IOException {
            bytes.skipNBytes(encoding.skip());
            BufferedReader text = new BufferedReader(new InputStreamReader(bytes, encoding.charset()));
            long number = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                number++;
                for (LiveTable table : tables) {
                    table.read(line, number, sink);
                }
            }
            tables.forEach(table -> table.newSkips().forEach(sink::note));
        }
    }

    /**
     * Judges a pipe by its head. Empty if it cannot be read as it comes.
     *
     * @param inputs those that name this pipe
     * @throws UsageException if its lines make no table, or none yet
     */
    static Optional<PipeReader> of(Pipe pipe, List<Input> inputs, boolean withRates) {
        byte[] head = pipe.head();
        Layout layout = inputs.get(0).layout();
        if (SeedStream.recognises(head)) {
            return inputs.size() > 1
                    ? Optional.empty()
                    : Optional.of(new Seed(pipe, layout.selection().channels()));
        }
        Encoding encoding;
        try (Source source = pipe.as(new ByteArrayInputStream(head))) {
            if (pipe.isCompressed() || Waveforms.recognises(source)) {
                return Optional.empty();
            }
            encoding = Encoding.detect(pipe.name(), head, layout.encoding());
        } catch (UsageException binary) {
            return Optional.empty();
        }
        String text = encoding.decode(head);
        if (Lines.JSON_ACROSS_LINES.matcher(text).lookingAt()) {
            return Optional.empty();
        }
        List<String> lines = text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)
                .lines()
                .toList();
        List<LiveTable> tables = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            LiveTable.of(pipe, lines, inputs.get(i).layout(), RecordingFiles.partner(inputs, i), withRates)
                    .ifPresent(tables::add);
        }

        return tables.size() < inputs.size() ? Optional.empty() : Optional.of(new Lines(encoding, tables));
    }
}
