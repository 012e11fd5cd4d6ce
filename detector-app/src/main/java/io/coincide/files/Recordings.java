package io.coincide.files;

import io.coincide.files.source.Recording;
import io.coincide.model.Grid;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The streams of a command's files, to be read once. */
public final class Recordings implements AutoCloseable {
    private final List<Recording> streams;
    private final Progress progress;
    private final AtomicLong read = new AtomicLong();

    public Recordings(List<? extends Recording> streams, Progress progress) {
        this.streams = List.copyOf(streams);
        this.progress = progress;
    }

    /** The streams' names, no two of which are the same. */
    public List<String> names() {
        List<String> names = streams.stream().map(Recording::stream).toList();
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (names.indexOf(names.get(i)) < i ? "#" + (i + 1) : ""))
                .toList();
    }

    /** Whether every stream is plainly a list of times, at which something happened. */
    public boolean areEventLists() {
        return streams.stream().allMatch(Recording::isEventList);
    }

    /** For each stream, its samples and then null, reported as progress of a task. Each may have its own thread. */
    public List<Supplier<@Nullable Sample>> samples(String task) {
        long total = streams.stream().mapToLong(Recording::size).sum();
        return streams.stream().map(stream -> samples(stream, task, total)).toList();
    }

    private Supplier<@Nullable Sample> samples(Recording stream, String task, long total) {
        long[] unreported = {0};
        return () -> {
            Sample sample = stream.next();
            unreported[0] += sample == null ? 0 : sample.size();
            if (unreported[0] >= 16) {
                progress.report(task, "rows", read.addAndGet(unreported[0]), total);
                unreported[0] = 0;
            }
            return sample;
        };
    }

    /** Explains why no tick was joined, if none was. */
    public void requireShared(long joined, Grid grid) {
        if (joined > 0) {
            return;
        }
        Recording x = streams.get(0);
        Recording y = streams.get(1);
        boolean overlap = grid.tick(x.first()) <= grid.tick(y.last()) && grid.tick(y.first()) <= grid.tick(x.last());
        String remedy;
        if (!x.anyValue() || !y.anyValue()) {
            remedy = "Every value in " + (x.anyValue() ? y : x).name() + " is missing: choose another column with "
                    + (x.anyValue() ? "--y-field." : "--x-field.");
        } else if ((x.first().tick() == null) != (y.first().tick() == null)) {
            remedy = "One has ticks and the other times: pick like columns with --time-field or --tick-field, or give"
                    + " the --rate that turns the times into those ticks.";
        } else if (isDated(x) != isDated(y) && !overlap) {
            remedy = "One has dates and the other numbers, which count from 1970: give their --time-unit,"
                    + " or write both the same way.";
        } else if (!overlap) {
            remedy = "The ranges do not overlap: check that both cover the same period, in the same --time-unit,"
                    + " --zone and epoch.";
        } else if (grid instanceof Grid.Exact) {
            remedy = "The ranges overlap, but no tick has a value in both: give --rate HZ for regular samples, or"
                    + " --bin WIDTH for uneven ones.";
        } else {
            remedy = "The ranges overlap, but no tick has a value in both: try a wider --bin or a lower --rate, or"
                    + " --missing zero for lists of events.";
        }
        throw new UsageException("The recordings share no tick: " + range(x) + ", and " + range(y) + ". " + remedy);
    }

    private static boolean isDated(Recording recording) {
        Time time = recording.first().time();
        return time != null && (time.notation() == Time.Notation.DATE || time.notation() == Time.Notation.DATE_TIME);
    }

    private static String range(Recording recording) {
        return recording.name() + " runs from " + place(recording.first()) + " to " + place(recording.last());
    }

    private static String place(Sample sample) {
        Time time = sample.time();
        return sample.tick() != null || time == null ? "tick " + sample.tick() : time.toString();
    }

    /** The files that are being read, which no result may overwrite. */
    public List<Path> paths() {
        return streams.stream().flatMap(recording -> recording.path().stream()).toList();
    }

    /** Says which file is which side, and which column was read. */
    public String title() {
        return title("X", streams.get(0)) + " · " + title("Y", streams.get(1));
    }

    private static String title(String side, Recording recording) {
        String column = recording.valueName();
        return side + ": " + recording.shortName() + (column.isEmpty() ? "" : " (" + column + ")");
    }

    @Override
    public void close() {
        streams.forEach(Recording::close);
    }
}
