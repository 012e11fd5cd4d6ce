package io.coincide.files;

import io.coincide.detector.Series;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Preparation;
import io.coincide.files.table.TableRecording;
import io.coincide.model.Grid;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two open recordings of a command, to be read once. */
public final class Recordings implements AutoCloseable {
    private final TableRecording x;
    private final TableRecording y;
    private final Progress progress;
    private long read;

    public Recordings(TableRecording x, TableRecording y, Progress progress) {
        this.x = x;
        this.y = y;
        this.progress = progress;
    }

    /** One side's samples and then null, reported as progress of a task. */
    public Supplier<@Nullable Sample> samples(Side side, String task) {
        TableRecording recording = side == Side.X ? x : y;
        long total = x.size() + y.size();
        return () -> {
            if (++read % 16 == 0) {
                progress.report(task, "rows", read, total);
            }
            return recording.next();
        };
    }

    /** Both recordings whole, joined by the detector's own rules. */
    public Series series(Alignment alignment, Preparation preparation) {
        Series series = Series.of(alignment, preparation, samples(Side.X, "Joining"), samples(Side.Y, "Joining"));
        requireShared(series.joined(), alignment.grid());
        return series;
    }

    /** Explains why no tick was joined, if none was. */
    public void requireShared(long joined, Grid grid) {
        if (joined > 0) {
            return;
        }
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

    private static boolean isDated(TableRecording recording) {
        Time time = recording.first().time();
        return time != null && (time.notation() == Time.Notation.DATE || time.notation() == Time.Notation.DATE_TIME);
    }

    private static String range(TableRecording recording) {
        return recording.name() + " runs from " + place(recording.first()) + " to " + place(recording.last());
    }

    private static String place(Sample sample) {
        Time time = sample.time();
        return sample.tick() != null || time == null ? "tick " + sample.tick() : time.toString();
    }

    /** The files that are being read, which no result may overwrite. */
    public List<Path> paths() {
        return Stream.of(x, y).flatMap(recording -> recording.path().stream()).toList();
    }

    /** Says which file is which side, and which column was read. */
    public String title() {
        return title("X", x) + " · " + title("Y", y);
    }

    private static String title(String side, TableRecording recording) {
        String column = recording.valueName();
        return side + ": " + recording.shortName() + (column.isEmpty() ? "" : " (" + column + ")");
    }

    @Override
    public void close() {
        x.close();
        y.close();
    }
}
