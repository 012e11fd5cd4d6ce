package io.coincide.detector;

import io.coincide.detector.align.TickSink;
import io.coincide.detector.score.Scorer;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Progress;
import io.coincide.model.Setting;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures what chance gives on the user's own data. It keeps the joined ticks of one run, and runs the detector again
 * on <i>slides</i> of them, in which the streams are shifted apart circularly. No real coincidence survives that, but
 * each stream keeps its own glitches, drift and events.
 */
public final class TimeSlides {
    /** Two streams are shifted by at least so many times the reach of one event. */
    private static final int APART = 10;

    private final Settings settings;
    private final Track[] tracks;
    private long length;

    /** One stream's values, each of which lasts from its start up to the next. */
    private static final class Track {
        long[] starts = new long[16];
        double[] values = new double[16];
        int size;

        void add(long position, double value) {
            if (size > 0 && Double.compare(value, values[size - 1]) == 0) {
                return;
            }
            if (size == starts.length) {
                starts = Arrays.copyOf(starts, size + size / 2);
                values = Arrays.copyOf(values, starts.length);
            }
            starts[size] = position;
            values[size++] = value;
        }

        int indexOf(long position) {
            int found = Arrays.binarySearch(starts, 0, size, position);
            return found >= 0 ? found : -found - 2;
        }
    }

    public TimeSlides(Settings settings) {
        this.settings = settings;
        tracks = Stream.generate(Track::new).limit(settings.network().size()).toArray(Track[]::new);
    }

    /** A detector in memory, whose joined ticks are kept here. */
    public Detector detector(String key, Listener listener) {
        return new Detector(key, settings, listener, Store.NONE, Detector.blank(settings), Recorder::new);
    }

    private final class Recorder implements TickSink {
        private final TickSink next;

        Recorder(TickSink next) {
            this.next = next;
        }

        @Override
        public void tick(long tick, @Nullable Time time, double[] values) {
            for (int stream = 0; stream < tracks.length; stream++) {
                tracks[stream].add(length, values[stream]);
            }
            length++;
            next.tick(tick, time, values);
        }

        @Override
        public long skip(long ticks, double[] values) {
            long skipped = next.skip(ticks, values);
            length += skipped;
            return skipped;
        }

        @Override
        public void closed() {
            next.closed();
        }

        @Override
        public void ended() {
            next.ended();
        }

        @Override
        public void restart(boolean ticksRepeat) {
            next.restart(ticksRepeat);
        }
    }

    /** The number of confirmed events in each of so many slides. */
    public long[] confirmed(int slides, long seed, Progress progress) {
        SplittableRandom random = new SplittableRandom(seed);
        List<long[]> offsets =
                Stream.generate(() -> offsets(random)).limit(slides).toList();
        AtomicInteger done = new AtomicInteger();
        return offsets.parallelStream()
                .mapToLong(one -> {
                    long confirmed = slide(one);
                    progress.report("Sliding", "slides", done.incrementAndGet(), slides);
                    return confirmed;
                })
                .toArray();
    }

    /** Places on the circle at random, but no two nearer than a margin, which is wider in a longer recording. */
    long[] offsets(SplittableRandom random) {
        int streams = tracks.length;
        long reach = settings.cluster() + settings.evidence().delta() + 1L;
        long margin = Math.max(APART * reach + Math.abs(settings.preparation().lag()), length / (4L * streams));
        if (margin * streams >= length) {
            throw new UsageException(
                    Setting.SLIDES + " needs more than " + Words.count(margin * streams, "tick") + " to shift "
                            + streams + " streams well apart, and the recordings share " + Words.count(length) + ".");
        }
        long[] offsets =
                random.longs(streams, 0, length - margin * streams).sorted().toArray();
        for (int i = 0; i < streams; i++) {
            int other = random.nextInt(i + 1);
            long offset = offsets[i] + i * margin;
            offsets[i] = offsets[other];
            offsets[other] = offset;
        }
        return offsets;
    }

    private long slide(long[] offsets) {

        Scorer scorer = new Scorer(
                "",
                settings.with(Reporting.DETECTIONS),
                Detector.blank(settings),
                Store.NONE,
                new Listener() {},
                () -> false);
        double[] values = new double[tracks.length];
        int[] at = new int[tracks.length];
        Arrays.setAll(at, stream -> tracks[stream].indexOf(offsets[stream]));
        for (long position = 0; position < length; ) {
            long same = length - position;

            for (int stream = 0; stream < tracks.length; stream++) {
                Track track = tracks[stream];
                long source = (position + offsets[stream]) % length;
                int index = source == 0 ? 0 : at[stream];
                index += index + 1 < track.size && track.starts[index + 1] == source ? 1 : 0;
                at[stream] = index;
                values[stream] = track.values[index];

                same = Math.min(same, (index + 1 < track.size ? track.starts[index + 1] : length) - source);
            }
            long skipped = settings.network().isQuorum(stream -> !Double.isNaN(values[stream]))
                    ? scorer.skip(same, values)
                    : same;
            if (skipped == 0) {
                scorer.tick(position, null, values);
            }
            position += Math.max(1, skipped);
        }
        scorer.finish();
        scorer.finishClosing();
        return scorer.events().confirmed();
    }
}
