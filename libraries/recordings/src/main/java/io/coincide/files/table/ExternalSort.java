package io.coincide.files.table;

import io.coincide.files.source.FileSlice;
import io.coincide.files.source.ScratchFiles;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parts single-valued samples into their streams and sorts each, stably and in bounded memory. Those that do not fit go
 * to a temporary file in sorted runs, which are merged as they are read. All samples are added before the first is
 * read; after that, any number of threads may read.
 *
 * <pre>
 * a stored sample:  has tick (1)  tick (8)  time's style or 0 (4)  nanos (8)  value (8)
 * </pre>
 */
final class ExternalSort implements AutoCloseable {
    static final int RUN_LENGTH = 1 << 16;

    private static final int BYTES = 29;
    private static final int MERGE_MEMORY = 8 << 20;
    private static final Comparator<Sample> ORDER = Comparator.comparingLong(ExternalSort::key);

    /** Sorted samples of one stream, by their place in the file. */
    private record Run(long firstKey, long start, long end) {}

    private final int capacity;
    private final List<List<Sample>> pending = new ArrayList<>();
    private final List<List<Run>> runs = new ArrayList<>();
    private final AtomicInteger users = new AtomicInteger(1);
    private int held;
    private int runCount;
    private long stored;
    private @Nullable FileChannel file;

    /** {@code capacity} samples are held in memory. */
    ExternalSort(int capacity) {
        this.capacity = capacity;
    }

    /** What samples are ordered by. In one stream, either all have a tick or none has. */
    static long key(Sample sample) {
        Long tick = sample.tick();
        return tick == null ? Objects.requireNonNull(sample.time()).nanos() : tick;
    }

    /** Returns the number of a new stream. */
    int addStream() {
        pending.add(new ArrayList<>());
        runs.add(new ArrayList<>());
        return runs.size() - 1;
    }

    void add(int stream, Sample sample) {
        if (held == capacity) {
            spill();
        }
        held++;
        pending.get(stream).add(sample);
    }

    private void spill() {
        ByteBuffer bytes = ByteBuffer.allocate(held * BYTES);
        for (int stream = 0; stream < pending.size(); stream++) {
            List<Sample> samples = pending.set(stream, new ArrayList<>());
            if (!samples.isEmpty()) {
                samples.sort(ORDER);
                long start = stored + bytes.position();
                samples.forEach(sample -> put(sample, bytes));
                runs.get(stream).add(new Run(key(samples.get(0)), start, stored + bytes.position()));
                runCount++;
            }
        }
        file = file == null ? ScratchFiles.open() : file;
        stored = ScratchFiles.append(file, bytes.flip());
        held = 0;
    }

    private static void put(Sample sample, ByteBuffer bytes) {
        Long tick = sample.tick();
        Time time = sample.time();
        bytes.put((byte) (tick == null ? 0 : 1)).putLong(tick == null ? 0 : tick);
        bytes.putInt(time == null ? 0 : time.style()).putLong(time == null ? 0 : time.nanos());
        bytes.putDouble(sample.value(0));
    }

    private static Sample get(ByteBuffer bytes) {
        boolean hasTick = bytes.get() != 0;
        long tick = bytes.getLong();
        int style = bytes.getInt();
        long nanos = bytes.getLong();
        Time time = style == 0 ? null : Time.ofStyle(nanos, style);
        return new Sample(hasTick ? tick : null, time, new double[] {bytes.getDouble()}, false);
    }

    /** Ends the adding. */
    void sort() {
        if (file == null) {
            pending.forEach(samples -> samples.sort(ORDER));
        } else {
            spill();
        }
    }

    /** A stream's samples from the oldest, and then null. */
    Supplier<@Nullable Sample> read(int stream) {
        FileChannel channel = file;
        if (channel == null) {
            Iterator<Sample> samples = pending.get(stream).iterator();
            return () -> samples.hasNext() ? samples.next() : null;
        }
        int buffer = BYTES * Math.max(Math.min(MERGE_MEMORY / BYTES / runCount, 2048), 16);
        PriorityQueue<Head> heads = new PriorityQueue<>();
        runs.get(stream).forEach(run -> heads.add(new Head(channel, run, buffer)));
        return () -> {
            Head head = heads.poll();
            if (head == null) {
                return null;
            }
            Sample sample = head.take();
            if (head.advance()) {
                heads.add(head);
            }
            return sample;
        };
    }

    /** The same sort for one more user, who closes it too. */
    ExternalSort share() {
        users.incrementAndGet();
        return this;
    }

    @Override
    public void close() {
        if (users.decrementAndGet() == 0 && file != null) {
            ScratchFiles.close(file);
        }
    }

    /**
     * A run in the merge, which has no buffer until its turn comes. Earlier runs win ties, which keeps the sort stable.
     */
    private static final class Head implements Comparable<Head> {
        private final FileSlice rest;
        private final long start;
        private final int bufferSize;
        private long key;
        private @Nullable ByteBuffer buffer;
        private @Nullable Sample oldest;

        Head(FileChannel file, Run run, int bufferSize) {
            this.rest = new FileSlice(file, run.start(), run.end());
            this.start = run.start();
            this.bufferSize = bufferSize;
            this.key = run.firstKey();
        }

        Sample take() {
            if (oldest == null) {
                advance();
            }
            return Objects.requireNonNull(oldest);
        }

        /** False at the end of the run. */
        boolean advance() {
            if (buffer == null || !buffer.hasRemaining()) {
                buffer = ByteBuffer.wrap(ScratchFiles.read(rest, bufferSize));
            }
            if (!buffer.hasRemaining()) {
                return false;
            }
            oldest = get(buffer);
            key = key(oldest);
            return true;
        }

        @Override
        public int compareTo(Head other) {
            return key == other.key ? Long.compare(start, other.start) : Long.compare(key, other.key);
        }
    }
}
