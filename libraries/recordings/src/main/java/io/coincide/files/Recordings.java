package io.coincide.files;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Outline.Place;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.files.table.TableRecording;
import io.coincide.model.Grid;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streams of a command's files, to be read once. */
public final class Recordings implements AutoCloseable {
    private static final int MAX_RANGES = 8;

    private final List<Recording> streams;
    private final List<String> names;

    private final Progress progress;
    private final List<Source> sources;
    private final Supplier<Recordings> again;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final AtomicLong read = new AtomicLong();

    Recordings(List<Recording> streams, List<Source> sources, Progress progress, Supplier<Recordings> again) {
        this.sources = sources;
        this.again = again;
        this.streams = List.copyOf(streams);
        this.names = StreamNames.of(streams);

        this.progress = progress;
    }

    /** The same streams from their start, even those of a pipe. The caller closes them. */
    public Recordings again() {
        return again.get();
    }

    public List<Recording> streams() {
        return streams;
    }

    /** The streams' names, no two of which are the same. */
    public List<String> names() {
        return names;
    }

    /** Sentences on anything assumed or skipped that the user should hear. */
    public List<String> notes() {
        Stream<String> events = streams.stream()
                .filter(stream -> stream.isEventList() && !areEventLists())
                .map(stream -> stream.name() + " holds only times, and is read as a list of events of value 1.");
        return Stream.concat(streams.stream().flatMap(stream -> stream.notes().stream()), events)
                .distinct()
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

    /** A result's time with its unit, if it is a number and the streams agree on one. Counted samples get seconds. */
    public String withUnit(String time) {
        List<Time.Notation> units = streams.stream()
                .map(stream -> stream.first().time())
                .map(first -> first == null ? Time.Notation.SECONDS : first.notation())
                .filter(Time.Notation::isNumber)
                .distinct()
                .toList();
        return units.size() == 1 ? Time.parse(time, units.get(0)).withUnit() : time;
    }

    /** Explains why no tick was joined, if none was. */
    public void requireShared(long joined, Grid grid, boolean filtered) {
        if (joined > 0) {
            return;
        }
        List<String> empty = IntStream.range(0, streams.size())
                .filter(i -> !streams.get(i).anyValue())
                .mapToObj(this::label)
                .toList();
        if (!empty.isEmpty()) {
            throw new UsageException(
                    "Every value in " + Channels.list(empty) + " is missing: choose another column or file.");
        }
        List<String> ranges = IntStream.range(0, Math.min(streams.size(), MAX_RANGES))
                .mapToObj(this::range)
                .toList();
        int more = streams.size() - ranges.size();
        throw new UsageException((streams.size() == 2
                        ? "The recordings share no tick: " + String.join(", and ", ranges)
                        : "No tick has a value in a quorum of the streams: " + String.join(", ", ranges))
                + (more > 0 ? ", and there are " + more + " more. " : ". ")
                + remedy(grid, filtered));
    }

    private String remedy(Grid grid, boolean filtered) {
        if (differIn(stream -> stream.first().tick() == null)) {
            return "One has ticks and another times: pick like columns with --time-field or --tick-field, or give"
                    + " the --rate that turns the times into those ticks.";
        }
        String quorum = streams.size() > 2 ? " A lower --quorum needs fewer streams at once." : "";
        if (!mostOverlap(grid)) {
            return differIn(Recordings::isDated)
                    ? "One has dates and another numbers, which count from 1970: give their --time-unit,"
                            + " or write all the same way."
                    : "The ranges do not overlap: check that they cover the same period, in the same --time-unit,"
                            + " --zone and epoch." + quorum;
        }
        String settling =
                "--filter gives no value until it has settled: give it shorter times or higher frequencies. Or ";
        return "The ranges overlap, but " + (filtered ? settling : "") + "their values fall on different ticks: "
                + (grid instanceof Grid.Exact
                        ? "give --rate HZ for regular samples, or --bin WIDTH for uneven ones."
                        : "try a wider --bin or a lower --rate, or --missing zero for lists of events.")
                + quorum;
    }

    private boolean differIn(Predicate<Recording> trait) {
        return streams.stream().anyMatch(trait) && !streams.stream().allMatch(trait);
    }

    /** Whether the ranges of a majority have a tick in common. If they do, one of them starts there. */
    private boolean mostOverlap(Grid grid) {
        return streams.stream().map(stream -> grid.tick(stream.first())).anyMatch(tick -> {
            Predicate<Recording> covers =
                    stream -> grid.tick(stream.first()) <= tick && tick <= grid.tick(stream.last());
            return streams.stream().filter(covers).count() > streams.size() / 2;
        });
    }

    /** A stream for a message: its file, and its own name where that says more. */
    private String label(int index) {
        Recording stream = streams.get(index);
        boolean plain = names.get(index).endsWith(TableRecording.stem(stream.shortName()));
        return plain ? stream.name() : names.get(index) + " of " + stream.name();
    }

    private static boolean isDated(Recording recording) {
        Time time = recording.first().time();
        return time != null && (time.notation() == Time.Notation.DATE || time.notation() == Time.Notation.DATE_TIME);
    }

    private String range(int index) {
        Recording stream = streams.get(index);
        return label(index) + " runs from " + Place.of(stream.first(), 0) + " to " + Place.of(stream.last(), 0);
    }

    /** The files that are being read, which no result may overwrite. */
    public List<Path> paths() {
        return sources.stream().map(Source::path).filter(Objects::nonNull).toList();
    }

    /** Says which file and column is which side of a pair, or names a network's streams. */
    public String title() {
        return streams.size() == 2
                ? title("X", streams.get(0)) + " · " + title("Y", streams.get(1))
                : Words.count(streams.size(), "stream") + ": " + Channels.list(names);
    }

    private static String title(String side, Recording recording) {
        String column = recording.valueName();
        return side + ": " + recording.shortName() + (column.isEmpty() ? "" : " (" + column + ")");
    }

    @Override
    public void close() {
        streams.forEach(Recording::close);
        if (!closed.getAndSet(true)) {
            sources.forEach(Source::close);
        }
    }
}
