package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.result.Status;
import io.coincide.stats.Statistic;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;

/** A detector with its store and its listener. A record's receipt is its text. */
final class Rig {
    final Heard heard = new Heard();
    final MemoryStore store = new MemoryStore();
    Detector detector;
    private Settings settings;

    Rig(Settings settings) {
        this.settings = settings;
        detector = new Detector("pair", settings, heard, store);
    }

    /** For tests of the join, in which every joined tick becomes a score. */
    Rig(Alignment alignment) {
        this(new Settings(
                alignment, Preparation.NONE, new Evidence(0, Statistic.SUM), 10, 0.01, 1, Reporting.EVERY_TICK));
    }

    /** Hands over a record, and takes no step. */
    void accept(Side side, Sample sample) {
        accept(side.ordinal(), sample);
    }

    boolean accept(int stream, Sample sample) {
        return detector.accept(stream, sample, () -> sample.toString().getBytes(StandardCharsets.UTF_8));
    }

    Rig send(int stream, List<Sample> samples) {
        for (Sample sample : samples) {
            accept(stream, sample);
            drain();
        }
        return this;
    }

    /** Sends the ticks in [from, to) to some streams in turn, with noise that follows from the stream and the tick. */
    Rig noise(long from, long to, int... streams) {
        for (long tick = from; tick < to; tick++) {
            for (int stream : streams) {
                send(stream, List.of(Sample.at(tick, new SplittableRandom(tick * 1000 + stream).nextDouble())));
            }
        }
        return this;
    }

    Rig send(Side side, List<Sample> samples) {
        return send(side.ordinal(), samples);
    }

    Rig send(Side side, Sample... samples) {
        return send(side, List.of(samples));
    }

    /** Sends each tick with its own number as the value. */
    Rig ticks(Side side, long... ticks) {
        for (long tick : ticks) {
            send(side, Sample.at(tick, (double) tick));
        }
        return this;
    }

    Rig both(long tick, double x, double y) {
        return send(Side.X, Sample.at(tick, x)).send(Side.Y, Sample.at(tick, y));
    }

    void drain() {
        detector.stepAll();
    }

    /** Saves, and goes on from the store alone. */
    void restart() {
        restart(settings);
    }

    void restart(Settings changed) {
        detector.save();
        settings = changed;
        detector = new Detector("pair", settings, heard, store);
    }

    Status status() {
        return detector.status(Silence.NONE);
    }
}
