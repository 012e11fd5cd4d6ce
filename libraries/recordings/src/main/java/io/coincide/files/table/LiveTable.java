package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.files.source.Layout;
import io.coincide.files.source.LiveSink;
import io.coincide.files.source.LiveStream;
import io.coincide.files.source.Pipe;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.row.LineOpener;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Transposed;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.UsageException;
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

    private final Survey survey;
    private final LineOpener lines;
    private final Layout layout;
    private final boolean partnered;
    private final boolean withRates;
    private final Deque<Row> rows = new ArrayDeque<>();
    private final SampleCursor cursor;
    private final List<LiveStream> streams = new ArrayList<>();
    private final List<Optional<SampleRate>> rates = new ArrayList<>();
    private final List<String> notes;

    /** Why each of the first lines was left out when they were judged. */
    private final Map<Long, BadRow> garbled = new HashMap<>();

    private List<String> skips = List.of();

    private LiveTable(Survey survey, LineOpener lines, Layout layout, boolean partnered, boolean withRates)
            throws IOException {
        this.layout = layout;
        this.partnered = partnered;
        this.survey = survey;
        this.lines = lines;
        this.withRates = withRates;
        survey.remarkOnTimes();
        notes = new ArrayList<>(survey.settleSoFar());
        cursor = survey.open(new Rows() {
            @Override
            public @Nullable Row next() {
                return rows.poll();
            }

            @Override
            public void close() {}
        });
    }

    /**
     * Judges a table by its first lines. Empty if it is not one of rows in lines, or no column is wanted.
     *
     * @param partner as in {@link Tables.Input}
     * @throws UsageException if they make no table, or none yet
     */
    public static Optional<LiveTable> of(
            Pipe pipe, List<String> first, Layout layout, @Nullable String partner, boolean withRates)
            throws IOException {
        List<String> sound = new ArrayList<>(first);
        UsageException firstFault = null;
        Map<Long, BadRow> garbled = new HashMap<>();
        while (true) {
            Survey survey;
            // The mark says that the text is now UTF-8, whatever --encoding is.
            try (Source source = pipe.as(("\ufeff" + String.join("\n", sound) + "\n").getBytes(UTF_8))) {
                survey = new Survey(source, layout, partner, Progress.NONE);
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
            if (Transposed.isOne(survey.table())) {
                throw new UsageException(pipe.name() + " has so few rows of so many numbers that each may be a series;"
                        + " more rows will tell, or a header.");
            }
            // As on a topic, this field names the stream. To pass over it would mix them all in one.
            if (!layout.fields().waveforms() && survey.table().names().containsAll(List.of("stream", "value"))) {
                return of(pipe, first, layout.with(layout.fields().forWaveforms()), partner, withRates);
            }
            if (!(survey.table().rows() instanceof LineOpener lines)
                    || (!survey.columns().isLong() && survey.entries().isEmpty())) {
                return Optional.empty();
            }
            LiveTable table = new LiveTable(survey, lines, layout, partner != null, withRates);
            table.garbled.putAll(garbled);
            return Optional.of(table);
        }
    }

    /** Those that have been met so far. */
    public List<LiveStream> streams() {
        List<StreamIndex.Entry> entries = survey.entries();
        for (int index = streams.size(); index < entries.size(); index++) {
            StreamIndex.Entry entry = entries.get(index);
            String column = namesStreams() ? null : survey.source().name() + ":" + entry.column();
            boolean alone = column != null && entries.size() == 1 && !partnered;
            String name = partnered ? survey.names().stream(entry.column()) : entry.name();
            streams.add(new LiveStream(name, entry.rank(), column, alone));
            SampleRate found = withRates ? survey.rate(index).orElse(null) : null;
            rates.add(Optional.ofNullable(layout.sampleRate() != null ? layout.sampleRate() : found));
        }
        return streams;
    }

    /** Whether its rows name their streams, so that more may appear. */
    public boolean namesStreams() {
        return survey.columns().isLong();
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
            sink.skipped(explain(e, number));
        }
        for (Sample sample = next(number, sink); sample != null; sample = next(number, sink)) {
            notes.addAll(survey.settleSoFar());
            LiveStream stream = streams().get(cursor.stream());
            sink.sample(stream, rates.get(cursor.stream()).map(sample::withRate).orElse(sample));
        }
        if (skips.isEmpty()) {
            notes.addAll(newSkips());
        }
        notes.forEach(sink::note);
        notes.clear();
    }

    /** A bad value does not cost the row its others. */
    private @Nullable Sample next(long number, LiveSink sink) throws IOException {
        while (true) {
            try {
                return cursor.next();
            } catch (BadRow e) {
                sink.skipped(explain(e, number));
            }
        }
    }

    private String explain(BadRow fault, long number) {
        return survey.source().name() + ", line " + number + ": " + fault.getMessage() + ".";
    }

    /** Sentences on rows that lack a time or a name, unless they are as they were at the last call. */
    public List<String> newSkips() {
        List<String> before = skips;
        skips = cursor.notes();
        return skips.stream()
                .filter(note -> !before.contains(note))
                .map(note -> survey.source().name() + ": " + note + ".")
                .toList();
    }
}
