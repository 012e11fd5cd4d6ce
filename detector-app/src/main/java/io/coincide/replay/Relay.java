package io.coincide.replay;

import io.coincide.files.Pipes;
import io.coincide.files.source.LiveSink;
import io.coincide.files.source.LiveStream;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Passes the samples of live pipes on to a feed, in the order in which they come. What cannot be read is skipped with a
 * warning, since one garbled line must not blind a detector.
 */
public final class Relay implements LiveSink {
    /** The longest that a sample waits: for its block to fill, or to turn out the last of its stream. */
    private static final Duration LINGER = Duration.ofMillis(25);

    /** So many samples may wait for the streams that have not yet appeared. */
    private static final int MOST_EARLY = 1_000_000;

    private static final int WARNINGS_IN_FULL = 10;

    /** Samples that are this close to the wall clock come from an instrument, and not from a recording. */
    private static final Duration RECENT = Duration.ofDays(1);

    /** Ctrl-C also ends the program that writes to the pipe, and may reach it first. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(200);

    private final Pipes pipes;
    private final RetryPolicy retries;
    private final Map<LiveStream, Lane> lanes = new LinkedHashMap<>();
    private final List<Runnable> early = new ArrayList<>();
    private long earlySamples;
    private @Nullable Playback playback;
    private ToIntFunction<LiveStream> numbers = stream -> -1;
    private boolean open = true;
    private long sent;
    private long skipped;

    /** What is known of one stream. */
    private static final class Lane {
        private @Nullable Integer number;

        private @Nullable Sample newest;

        private @Nullable Sample furthest;

        private boolean isHeld;
        private boolean wentBack;

        /** Nanoseconds between its last two times. */
        private long step = 1;
    }

    /** The pipes must have been understood. */
    public Relay(Pipes pipes, RetryPolicy retries) {
        this.pipes = pipes;
        this.retries = retries;
        pipes.streams().forEach(stream -> lanes.put(stream, new Lane()));
        pipes.start();
    }

    /** Reads ahead until there are enough streams, or there will be no more, and returns them in their order. */
    public List<LiveStream> awaitStreams(Predicate<List<LiveStream>> enough) {
        for (boolean told = false; !enough.test(streams()) && pipes.nameStreams(); told = true) {
            if (!open || earlySamples > MOST_EARLY) {
                break;
            }
            if (!told) {
                retries.note("Waiting for more streams, to tell which topic each is for. With one topic in --topics,"
                        + " any stream is sent at once.");
            }
            retries.pause(Duration.ZERO);
            open = pipes.read(LINGER, this);
        }
        return streams();
    }

    private List<LiveStream> streams() {
        return lanes.keySet().stream().sorted(Pipes.ORDER).toList();
    }

    /**
     * Runs until the pipes end.
     *
     * @param streamNumbers gives a stream its number in the feed, or -1 if it has no place there
     * @param ends whether to mark the end of a recording. That empties the window, so an instrument whose pipe has
     *     broken only gets a last sample for now
     */
    public void run(Playback playing, ToIntFunction<LiveStream> streamNumbers, boolean ends) {
        playback = playing;
        numbers = streamNumbers;
        early.forEach(Runnable::run);
        early.clear();
        while (open && pipes.read(LINGER, this)) {
            releaseAll(playing);
            retries.pause(Duration.ZERO);
        }
        try {
            retries.pause(SIGNAL_DELAY);
        } catch (CancellationException signal) {
            releaseAll(playing);
            throw signal;
        }
        for (Lane lane : lanes.values()) {
            if (lane.number != null && lane.newest != null) {
                Sample last = lane.isHeld ? lane.newest : heartbeat(Objects.requireNonNull(lane.furthest), lane.step);
                playing.play(lane.number, ends && !isRecent(last) ? last.ending() : last.closing());
            }
        }
    }

    private static boolean isRecent(Sample sample) {
        Time time = sample.time();
        return time != null && Math.abs(System.currentTimeMillis() - time.nanos() / 1_000_000) < RECENT.toMillis();
    }

    /** A missing value in the place of the next sample, to bear the marks that the last one has gone without. */
    private static Sample heartbeat(Sample last, long step) {
        Long tick = last.tick();
        Time time = last.time();
        SampleRate rate = last.rate();
        Sample next = new Sample(
                tick == null ? null : tick + last.size(),
                time == null ? null : time.withNanos(time.nanos() + (rate == null ? step : rate.start(last.size()))),
                new double[] {Double.NaN},
                false);
        return rate == null ? next : next.withRate(rate);
    }

    private void releaseAll(Playback playing) {
        lanes.values().forEach(lane -> release(lane, playing));
        playing.flush();
    }

    private static void release(Lane lane, Playback playing) {
        if (lane.isHeld && lane.number != null && lane.newest != null) {
            playing.play(lane.number, lane.newest);
        }
        lane.isHeld = false;
    }

    @Override
    public void sample(LiveStream stream, Sample sample) {
        Lane lane = lanes.computeIfAbsent(stream, any -> new Lane());
        Playback playing = playback;
        if (playing == null) {
            early.add(() -> sample(stream, sample));
            earlySamples += sample.size();
            return;
        }
        lane.number = lane.number != null ? lane.number : Integer.valueOf(numbers.applyAsInt(stream));
        if (lane.number < 0) {
            skipped("The stream " + Text.quote(stream.name()) + " has no topic; give --topics one topic for all, or"
                    + " choose the streams with --channels.");
            return;
        }
        follow(stream, lane, sample);
        release(lane, playing);
        lane.newest = sample;
        lane.isHeld = true;
        sent += sample.size();
    }

    private static long place(Sample sample) {
        Time time = sample.time();
        return time != null ? time.nanos() : Objects.requireNonNull(sample.tick());
    }

    private void follow(LiveStream stream, Lane lane, Sample sample) {
        long step = lane.furthest == null ? 1 : place(sample) - place(lane.furthest);
        if (step > 0) {
            lane.step = step;
            lane.furthest = sample;
        } else if (step < 0 && !lane.wentBack) {
            lane.wentBack = true;
            retries.note("Warning: " + Text.quote(stream.name()) + " is out of order, and a pipe that stays open is not"
                    + " sorted. Give the detector a --grace, or replay a file.");
        }
    }

    /** After the first few, only round numbers are told. */
    @Override
    public void skipped(String why) {
        skipped++;
        if (skipped <= WARNINGS_IN_FULL || Long.toString(skipped).matches("\\d0+")) {
            retries.note("Warning: " + why + " It is skipped" + (skipped > 1 ? " (" + skipped + " so far)." : "."));
        }
    }

    @Override
    public void note(String sentence) {
        retries.note("Note: " + sentence);
    }

    /** The number of samples. */
    public long sent() {
        return sent;
    }

    /** A file with a fault is an error, and so in the end is a pipe. */
    public void requireNoneSkipped() {
        if (skipped > 0) {
            throw new UsageException("The pipe has ended, and " + Words.count(skipped, "value")
                    + " or more had to be skipped; see the warnings above.");
        }
    }
}
