package io.coincide.detector.score;

import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.Settings;
import java.util.Arrays;

/** The newest stretch of Δ + 1 ticks of each stream, after the lag, and its feature. */
final class Stretches {
    private final int length;
    private final Lag lag;
    private final Feature[] kinds;
    private final double[] features;
    private final double[] present;

    /** Each value is written twice, a stretch's length apart, so that the newest stretch is always in one piece. */
    private final double[][] rings;

    /** For each stream, the number of ticks seen when it was last absent. */
    private final long[] absentAt;

    private long seen;
    private int oldest;

    Stretches(Settings settings) {
        int streams = settings.network().size();
        length = settings.evidence().delta() + 1;
        lag = new Lag(settings.preparation().lag());
        kinds = new Feature[streams];
        Arrays.setAll(kinds, settings.evidence().features()::of);
        features = new double[streams];
        present = new double[length];
        rings = new double[streams][2 * length];
        absentAt = new long[streams];
    }

    /** Takes the next tick before the lag, and returns whether it completes a stretch. */
    boolean add(double[] tick) {
        if (!lag.add(tick)) {
            return false;
        }
        double[] values = lag.values();
        int slot = oldest;
        oldest = oldest + 1 == length ? 0 : oldest + 1;
        boolean whole = ++seen >= length;
        for (int stream = 0; stream < rings.length; stream++) {
            double value = values[stream];
            rings[stream][slot] = value;
            rings[stream][slot + length] = value;
            if (Double.isNaN(value)) {
                absentAt[stream] = seen;
                features[stream] = Double.NaN;
            } else if (whole) {
                features[stream] = feature(stream);
            }
        }
        return whole;
    }

    /** Of the values that the stream has in the stretch. */
    private double feature(int stream) {
        if (seen - absentAt[stream] >= length) {
            return kinds[stream].of(rings[stream], oldest, length);
        }
        int count = 0;
        for (int i = oldest; i < oldest + length; i++) {
            if (!Double.isNaN(rings[stream][i])) {
                present[count++] = rings[stream][i];
            }
        }
        return kinds[stream].of(present, 0, count);
    }

    /** NaN for a stream that is absent at the newest tick. */
    double[] features() {
        return features;
    }

    double newest(int stream) {
        return rings[stream][oldest + length - 1];
    }

    /** A copy of one stream's stretch, oldest first. */
    double[] stretch(int stream) {
        return Arrays.copyOfRange(rings[stream], oldest, oldest + length);
    }

    long bytes() {
        return lag.bytes() + (16L * length + 40) * rings.length;
    }
}
