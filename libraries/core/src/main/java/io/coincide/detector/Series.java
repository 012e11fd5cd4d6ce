package io.coincide.detector;

import io.coincide.detector.align.Aligner;
import io.coincide.detector.score.History;
import io.coincide.detector.score.Lag;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Setting;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.result.Status.StreamStatus;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two whole recordings after the join, the transforms and the lag: all that a detector's window would pass over. */
public final class Series {
    private final Slots slots = new Slots(Network.PAIR.streams(), false);
    private final Aligner aligner;
    private final History history;
    private final Lag lag;

    /** The tick and the time of each position. */
    private final RowLog labels = new RowLog(Store.NONE, Part.MARKS, new RowLog.Bounds(), 3);

    private final double[][] values = new double[2][1024];
    private int size;
    private long undefined;

    private Series(Alignment alignment, Preparation preparation) {
        history = new History(Network.PAIR, preparation, 0, false, slots, Store.NONE);
        history.clear();
        lag = new Lag(preparation.lag());
        aligner = new Aligner(
                Network.PAIR, alignment, Settings.MAX_WINDOW, slots, Store.NONE, new Listener() {}, this::add);
    }

    /** Reads the recordings as {@link Detector#run} does. Their names are for messages. */
    public static Series of(
            Alignment alignment, Preparation preparation, List<String> names, List<Supplier<@Nullable Sample>> both) {
        Series series = new Series(alignment, preparation);
        series.aligner.run(RecordedStreams.of(alignment, false, names, both), alignment, () -> {
            boolean more = true;
            while (more) {
                more = series.aligner.step();
            }
        });
        series.resize(series.size);
        return series;
    }

    private void add(long tick, @Nullable Time time, double[] raw) {
        if (!history.add(raw)) {
            undefined++;
        } else if (lag.add(history.newest())) {
            if (size == Settings.MAX_WINDOW) {
                throw new UsageException("The recordings share more than " + Words.count(Settings.MAX_WINDOW)
                        + " ticks, the limit for one window; cut them, or give a wider " + Setting.BIN + " or a lower "
                        + Setting.RATE + ".");
            }
            if (size == values[0].length) {
                resize(2 * size);
            }
            values[0][size] = lag.values()[0];
            values[1][size++] = lag.values()[1];
            labels.append().set(0, tick).setTime(1, time);
        }
    }

    private void resize(int length) {
        Arrays.setAll(values, side -> Arrays.copyOf(values[side], length));
    }

    public int size() {
        return size;
    }

    /** One side's values, oldest first. The array is the series' own, not a copy. */
    public double[] values(Side side) {
        return values[side.stream()];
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
        return aligner.joined();
    }

    /** The joined ticks at which a transform had no value. */
    public long undefined() {
        return undefined;
    }

    /** The ticks left out of gaps longer than the longest window. Only zeros that a transform drops get that far. */
    public long cut() {
        return aligner.cut();
    }

    /** What became of each side's samples. */
    public List<StreamStatus> counters() {
        return Stream.of(Side.values())
                .map(side -> aligner.stream(side.stream()).status(Network.PAIR.name(side.stream()), null, 1))
                .toList();
    }
}
