package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.schemas.SideStatus;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Two whole recordings after the join, the transforms and the lag: all that a detector's window would pass over. */
public final class Series {
    private final Aligner aligner;
    private final History history;
    private final Lag lag;

    /** The tick and the time of each position. */
    private final RowLog labels = new RowLog(Store.NONE, Store.Part.SAMPLES, 3);

    private double[] x = new double[1024];
    private double[] y = new double[1024];
    private int size;
    private long undefined;

    private Series(Alignment alignment, Preparation preparation) {
        history = new History(preparation, 0, Store.NONE);
        lag = new Lag(preparation.lag());
        aligner = new Aligner(alignment, Settings.MAX_WINDOW, Store.NONE, new Listener() {}, new Aligner.Sink() {
            @Override
            public void tick(long tick, @Nullable Time time, double rawX, double rawY) {
                add(tick, time, rawX, rawY);
            }

            @Override
            public void end() {}
        });
    }

    /** Reads the recordings as {@link Detector#run} does. */
    public static Series of(
            Alignment alignment, Preparation preparation, Supplier<@Nullable Sample> x, Supplier<@Nullable Sample> y) {
        Series series = new Series(alignment, preparation);
        series.aligner.run(x, y);
        series.x = Arrays.copyOf(series.x, series.size);
        series.y = Arrays.copyOf(series.y, series.size);
        return series;
    }

    private void add(long tick, @Nullable Time time, double rawX, double rawY) {
        if (!history.add(rawX, rawY)) {
            undefined++;
        } else if (lag.add(history.x(), history.y())) {
            if (size == Settings.MAX_WINDOW) {
                throw new UsageException("The recordings share more than " + Words.count(Settings.MAX_WINDOW)
                        + " ticks, the limit for one window; cut them, or give a wider --bin or a lower --rate.");
            }
            if (size == x.length) {
                x = Arrays.copyOf(x, 2 * size);
                y = Arrays.copyOf(y, 2 * size);
            }
            x[size] = lag.x();
            y[size++] = lag.y();
            labels.append().set(0, tick).setTime(1, time);
        }
    }

    public int size() {
        return size;
    }

    /** One side's values, oldest first. The array is the series' own, not a copy. */
    public double[] values(Side side) {
        return side == Side.X ? x : y;
    }

    /** The newer of the two ticks that the lag paired at a position. */
    public long tick(int position) {
        return labels.get(position, 0);
    }

    public @Nullable Time time(int position) {
        return labels.getTime(position, 1);
    }

    /** The ticks that the recordings share, before the transforms and the lag. */
    public long joined() {
        return aligner.drops().joinedTicks();
    }

    /** The joined ticks at which a transform had no value. */
    public long undefined() {
        return undefined;
    }

    /** The ticks left out of gaps longer than the longest window. Only zeros that a transform drops get that far. */
    public long cut() {
        return aligner.drops().cutTicks();
    }

    /** What became of one side's samples. */
    public SideStatus counters(Side side) {
        return aligner.status(side);
    }
}
