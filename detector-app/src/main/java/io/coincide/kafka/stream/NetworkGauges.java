package io.coincide.kafka.stream;

import io.coincide.detector.Detector;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.result.Status.StreamStatus;
import io.coincide.streams.task.Gauges;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One network's share of the gauges, which it takes back when it leaves the process. */
final class NetworkGauges implements Gauges {
    private final Meters meters;
    private final int streams;
    private final long[] waiting;
    private @Nullable State state;
    private long absent;

    NetworkGauges(Meters meters, int streams) {
        this.meters = meters;
        this.streams = streams;
        waiting = new long[streams];
        meters.addNetworks(1);
    }

    @Override
    public void scored(long ticks) {
        meters.scored(ticks);
    }

    @Override
    public void grew(long bytes) {
        meters.addBytes(bytes);
    }

    @Override
    public void saved(Detector detector) {
        for (int stream = 0; stream < streams; stream++) {
            setWaiting(stream, detector.waiting(stream));
        }
    }

    @Override
    public void reported(Status status) {
        meters.setDelay(this, status.delay());
        set(
                status.state(),
                status.streams().stream().filter(StreamStatus::absent).count());
    }

    @Override
    public void close() {
        for (int stream = 0; stream < streams; stream++) {
            setWaiting(stream, 0);
        }
        set(null, 0);
        meters.setDelay(this, Duration.ZERO);
        meters.addNetworks(-1);
    }

    private void setWaiting(int stream, long samples) {
        meters.addWaiting(stream, streams, samples - waiting[stream]);
        waiting[stream] = samples;
    }

    private void set(@Nullable State next, long nowAbsent) {
        if (state != null) {
            meters.addInState(state, -1);
        }
        if (next != null) {
            meters.addInState(next, 1);
        }
        meters.addAbsent(nowAbsent - absent);
        state = next;
        absent = nowAbsent;
    }
}
