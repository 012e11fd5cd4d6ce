package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.files.source.Layout;
import io.coincide.files.source.LiveSink;
import io.coincide.files.source.LiveStream;
import io.coincide.files.source.Pipe;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.row.Transposed;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table that is read line by line as it comes, by the rules for a file. Its first lines choose the columns. Each line
 * is then read by itself, so that a garbled one costs no other. Not thread-safe.
 */
public final class LiveTable {
    /** Of the first lines, so many may be garbled. With more, it is the options that are wrong. */
    private static final int MOST_GARBLED = 3;

    private final TableReader reader;
    private final Table.LineReader lines;
    private final boolean partnered;

    private final Deque<Row> rows = new ArrayDeque<>();
    private final SampleCursor cursor;
    private final List<LiveStream> streams = new ArrayList<>();

    /** Of the streams in the first lines. */
    private final List<Optional<SampleRate>> rates;

    /** Why each of the first lines was left out when they were judged. */
    private final Map<Long, BadRow> garbled;

    private List<String> skips = List.of();

    private LiveTable(
            Survey survey, Table.LineReader lines, Map<Long, BadRow> garbled, boolean partnered, boolean withRates) {
        this.reader = survey.reader();
        this.lines = lines;
        this.garbled = garbled;
        this.partnered = partnered;
        rates = withRates && !reader.columns().isEventList()
                ? survey.tallies().stream().map(Tally::rate).toList()
                : List.of();
        reader.reviewTimes(0);
        survey.tallies().stream()
                .filter(tally -> tally.size() > 0)
                .findFirst()
                .ifPresent(new Remarks(reader)::onFirstTime);
        reader.decide();
        cursor = new SampleCursor(reader, () -> rows::poll, false);
    }

    /**
     * Judges a table by its first lines. Empty if it is not one of rows in lines, or no column is wanted.
     *
     * @param partner as in {@link Tables.Input}
     * @throws UsageException if they make no table, or none yet
     */
    public static Optional<LiveTable> of(
            Pipe pipe, List<String> first, Layout layout, @Nullable String partner, boolean withRates) {
        List<String> sound = new ArrayList<>(first);
        UsageException firstFault = null;
        Map<Long, BadRow> garbled = new HashMap<>();
        while (true) {
            Survey survey;
            // The mark says that the text is now UTF-8, whatever --encoding is.
            byte[] text = ("\ufeff" + String.join("\n", sound) + "\n").getBytes(UTF_8);
            try (Source source = pipe.as(new ByteArrayInputStream(text))) {
                survey = new Survey(TableReader.of(source, layout, partner), Progress.NONE);
                survey.start();
            } catch (UsageException e) {
                firstFault = firstFault == null ? e : firstFault;
                if (garbled.size() == MOST_GARBLED
                        || !(e.getCause() instanceof BadRow bad)
                        || bad.line() > sound.size()
                        || garbled.put(bad.line(), bad) != null) {
                    throw firstFault;
                }
                sound.set((int) Math.max(bad.line() - 1, 0), "");
                continue;
            }
            TableReader reader = survey.reader();
            if (Transposed.isOne(reader.table())) {
                throw new UsageException(pipe.name() + " has so few rows of so many numbers that each may be a series;"
                        + " more rows will tell, or a header.");
            }
            // As on a topic, this field names the stream. To pass over it would mix them all in one.
            if (!layout.fields().waveforms() && reader.table().names().containsAll(List.of("stream", "value"))) {
                return of(pipe, first, layout.with(layout.fields().forWaveforms()), partner, withRates);
            }
            Table.LineReader lines = reader.table().lines();
            boolean wanted = !reader.streams().columns().isEmpty();
            return lines == null || !wanted
                    ? Optional.empty()
                    : Optional.of(new LiveTable(survey, lines, garbled, partner != null, withRates));
        }
    }

    /** Those that have been met so far. */
    public List<LiveStream> streams() {
        List<StreamIndex.Entry> entries = reader.streams().entries();
        for (int index = streams.size(); index < entries.size(); index++) {
            StreamIndex.Entry entry = entries.get(index);
            String column = namesStreams() ? null : reader.source().name() + ":" + entry.column();
            boolean alone = column != null && entries.size() == 1 && !partnered;
            String name = partnered ? reader.names().stream(entry.column()) : entry.name();
            streams.add(new LiveStream(name, entry.rank(), column, alone));
        }
        return streams;
    }

    /** Whether its rows name their streams, so that more may appear. */
    public boolean namesStreams() {
        return reader.columns().isLong();
    }

    /**
     * Reads the next line, from the very first on.
     *
     * @throws UsageException if it leaves a doubt that only an option can settle
     */
    public void read(String line, long number, LiveSink sink) throws IOException {
        try {
            rows.addAll(lines.read(line, number));
            // Above the first sound row, it would pass for a title.
            if (rows.isEmpty() && garbled.containsKey(number)) {
                throw garbled.get(number);
            }
        } catch (BadRow e) {
            sink.skipped(reader.source().name() + ", line " + number + ": " + e.getMessage() + ".");
        }
        for (Sample sample = next(sink); sample != null; sample = next(sink)) {
            reader.decide();
            sink.sample(streams().get(cursor.stream()), rated(sample, cursor.stream()));
        }
        if (!reader.notes().isEmpty()) {
            reader.sentences().forEach(sink::note);
            reader.notes().clear();
        }
        if (skips.isEmpty()) {
            newSkips().forEach(sink::note);
        }
    }

    /** A bad value does not cost the row its others. */
    private @Nullable Sample next(LiveSink sink) {
        while (true) {
            try {
                return cursor.next();
            } catch (UsageException e) {
                sink.skipped(String.valueOf(e.getMessage()));
            }
        }
    }

    /** As in a file, the rate of the stream's own times comes before the one that is given. */
    private Sample rated(Sample sample, int stream) {
        SampleRate given = reader.layout().sampleRate();
        SampleRate rate = stream < rates.size() ? rates.get(stream).orElse(given) : given;
        return rate == null ? sample : sample.withRate(rate);
    }

    /** Sentences on rows that lack a time or a name, unless they are as they were at the last call. */
    public List<String> newSkips() {
        List<String> before = skips;
        skips = cursor.notes();
        return skips.stream()
                .filter(note -> !before.contains(note))
                .map(reader::sentence)
                .toList();
    }
}
