package io.coincide.replay;

import io.coincide.detector.settings.Alignment;
import io.coincide.format.Limits;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One playing of recordings into a feed, in the order of their ticks, at a chosen speed and size of block. */
public final class Playback {
    private static final int SAMPLES_BETWEEN_PAUSES = 1024;

    private final Alignment alignment;
    private final Grid grid;
    private final double speed;
    private final int blockSize;
    private final SampleSink feed;
    private final Map<Integer, Track> live = new HashMap<>();
    private @Nullable Sample first;
    private long start;
    private long played;
    private long pausedAt = -SAMPLES_BETWEEN_PAUSES;

    /** A speed of 1 is real time, and 0 is as fast as Kafka takes it. */
    public Playback(Alignment alignment, double speed, int blockSize, SampleSink feed) {
        this.alignment = alignment;
        this.speed = speed;
        this.blockSize = blockSize;
        this.feed = feed;
        grid = alignment.grid();
    }

    /** Returns the number of samples. Each supplier gives its last sample as {@code final}, and then null. */
    public long play(List<Supplier<@Nullable Sample>> recordings) {
        PriorityQueue<Track> queue = new PriorityQueue<>(
                Comparator.<Track>comparingLong(track -> track.nextTick).thenComparingInt(track -> track.stream));
        for (int stream = 0; stream < recordings.size(); stream++) {
            new Track(stream).lineUp(recordings.get(stream), queue);
        }
        while (!queue.isEmpty()) {
            Track track = queue.remove();
            playNext(track);
            track.lineUp(recordings.get(track.stream), queue);
        }
        return played;
    }

    /** Plays a sample out of turn, as a live one is. It may stay in a block until {@link #flush}. */
    void play(int stream, Sample sample) {
        Track track = live.computeIfAbsent(stream, Track::new);
        track.cut(track.spaced(sample));
        while (!track.ahead.isEmpty()) {
            playNext(track);
        }
    }

    void flush() {
        live.values().stream().filter(track -> track.head != null).forEach(track -> track.flush(null));
    }

    private void playNext(Track track) {
        Sample next = track.ahead.remove();
        if (first == null) {
            first = next;
            start = System.nanoTime();
        }
        if (speed > 0) {
            double due = nanosBetween(first, next) / speed;
            for (double left; (left = due - (double) (System.nanoTime() - start)) > 0; ) {
                feed.idle(Duration.ofNanos((long) Math.max(left, 1e6)));
            }
        }
        if (played - pausedAt >= SAMPLES_BETWEEN_PAUSES) {
            pausedAt = played;
            feed.idle(Duration.ZERO);
        }
        track.add(next);
        played += next.size();
    }

    private double nanosBetween(Sample from, Sample to) {
        Time a = from.time();
        Time b = to.time();
        if (a != null && b != null) {
            return (double) b.nanos() - (double) a.nanos();
        }
        double seconds = grid.seconds()
                .orElseThrow(() -> new UsageException("--speed needs to know how long a tick is; give --rate."));
        return (double) (grid.tick(to) - grid.tick(from)) * seconds * 1e9;
    }

    /** Other values in the place and at the rate of a sample, with the marks of the one that they end with. */
    private static Sample block(Sample head, double[] values, @Nullable Sample last) {
        Sample block = new Sample(head.tick(), head.time(), values, last != null && last.closes());
        SampleRate rate = head.rate();
        block = rate == null ? block : block.withRate(rate);
        return last != null && last.ends() ? block.ending() : block;
    }

    /** One recording. It gathers single samples for as long as a block would put each in its own place. */
    private final class Track {
        private final int stream;
        private final @Nullable SampleRate usualRate;
        private final Deque<Sample> ahead = new ArrayDeque<>();
        private final double[] values = new double[blockSize];
        private long nextTick;
        private @Nullable Sample head;
        private int size;

        Track(int stream) {
            this.stream = stream;
            usualRate = alignment.rate(stream);
        }

        /** Waits for its next turn, unless it has ended. */
        void lineUp(Supplier<@Nullable Sample> recording, PriorityQueue<Track> queue) {
            Sample sample = ahead.isEmpty() ? recording.get() : null;
            if (sample != null) {
                cut(spaced(sample));
            }
            if (!ahead.isEmpty()) {
                nextTick = grid.tick(ahead.element());
                queue.add(this);
            }
        }

        /** As the detector would take it, so that one which runs elsewhere need not be told the rate. */
        private Sample spaced(Sample sample) {
            SampleRate rate = sample.rate() != null ? sample.rate() : usualRate;
            try {
                return rate == null ? sample : sample.spaced(rate);
            } catch (ArithmeticException e) {
                String where = "At " + rate + ", sample " + sample.tick() + " lies over 292 years from the start";
                throw new UsageException(where + "; check --sample-rate and the ticks.", e);
            }
        }

        /** At a set speed a record holds a second of play at most, or its stream would seem silent in between. */
        private void cut(Sample sample) {
            SampleRate rate = sample.rate();
            Time time = sample.time();
            if (rate == null || time == null || sample.size() == 1) {
                ahead.add(sample);
                return;
            }
            int most = (int) Math.min(Limits.BLOCK_SAMPLES, speed > 0 ? Math.ceil(speed * rate.hertz()) : 1e9);
            for (int from = 0; from < sample.size(); from += most) {
                int to = Math.min(sample.size(), from + most);
                ahead.add(block(
                        sample.withTime(time.withNanos(time.nanos() + rate.start(from))),
                        Arrays.copyOfRange(sample.values(), from, to),
                        to == sample.size() ? sample : null));
            }
        }

        void add(Sample sample) {
            if (head != null && !(sample.size() == 1 && continues(head, sample))) {
                flush(null);
            }
            if (sample.size() > 1 || blockSize == 1) {
                feed.send(stream, sample);
                return;
            }
            head = head == null ? sample : head;
            values[size++] = sample.value(0);
            if (size == blockSize || sample.closes()) {
                flush(sample);
            }
        }

        private boolean continues(Sample first, Sample next) {
            SampleRate rate = first.rate();
            Time from = first.time();
            Time to = next.time();
            if (rate == null || from == null || to == null) {
                long tick = grid.tick(next);
                return rate == null
                        && next.rate() == null
                        && tick > grid.tick(first)
                        && tick - size == grid.tick(first);
            }
            return rate.equals(next.rate()) && to.nanos() - from.nanos() == rate.offset(size);
        }

        private void flush(@Nullable Sample last) {
            feed.send(stream, block(Objects.requireNonNull(head), Arrays.copyOf(values, size), last));
            head = null;
            size = 0;
        }
    }
}
