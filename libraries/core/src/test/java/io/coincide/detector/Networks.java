package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Grid;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Settings for the tests of networks. */
final class Networks {
    static final Alignment PLAIN = new Alignment(new Grid.Exact(), 0, Alignment.Missing.SKIP);

    private Networks() {}

    /** A, B, C and so on. */
    static List<String> names(int streams) {
        return IntStream.range(0, streams)
                .mapToObj(stream -> Character.toString('A' + stream))
                .toList();
    }

    /** A majority's vote, with a second look at every tick. */
    static Settings vote(int streams, Alignment alignment, long window, double alpha) {
        return new Settings(
                new Network(names(streams)),
                alignment,
                Preparation.NONE,
                Evidence.vote(0),
                window,
                alpha,
                1,
                Settings.Confirm.ANY,
                Reporting.EVERY_TICK);
    }

    static Alignment with(Grid grid, long grace, long maxGap, Alignment.OnRewind onRewind, Sampling sampling) {
        return new Alignment(
                grid, grace, Alignment.Missing.SKIP, 0, Alignment.DEFAULT_MAX_WAITING, maxGap, onRewind, sampling);
    }

    static List<Long> range(long from, long to) {
        return LongStream.range(from, to).boxed().toList();
    }
}
