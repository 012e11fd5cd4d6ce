package io.coincide.files.table;

import io.coincide.files.source.FileSlice;
import io.coincide.files.source.ScratchFiles;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of single-valued samples in bounded memory. Those that do not fit in one run go to a temporary file in
 * sorted runs, which are merged as they are read. All samples are added before the first is taken.
 *
 * <pre>
 * a stored sample:  has tick (1)  tick (8)  notation or -1 (1)  nanos (8)  offset (4)  value (8)
 * </pre>
 */
final class ExternalSort implements Closeable {
    static final int RUN_LENGTH = 1 << 16;

    private static final int BYTES = 30;
    private static final int MERGE_MEMORY = 8 << 20;
    private static final Time.Notation[] NOTATIONS = Time.Notation.values();
    private static final Comparator<Sample> ORDER = Comparator.comparingLong(ExternalSort::key);

    /** A run in the merge, with its oldest sample not yet taken. Earlier runs win ties, which keeps the sort stable. */
    private record Head(long key, int run, Sample sample, InputStream rest) implements Comparable<Head> {
        @Override
        public int compareTo(Head other) {
            return key == other.key ? Integer.compare(run, other.run) : Long.compare(key, other.key);
        }
    }

    private final int runLength;
    private final List<Sample> pending = new ArrayList<>();
    private final List<FileSlice> runs = new ArrayList<>();
    private final PriorityQueue<Head> heads = new PriorityQueue<>();
    private final ByteBuffer stored = ByteBuffer.allocate(BYTES);
    private @Nullable FileChannel file;
    private @Nullable Iterator<Sample> inMemory;

    ExternalSort(int runLength) {
        this.runLength = runLength;
    }

    /** What samples are ordered by. In one file, either all have a tick or none has. */
    static long key(Sample sample) {
        Long tick = sample.tick();
        return tick == null ? Objects.requireNonNull(sample.time()).nanos() : tick;
    }

    void add(Sample sample) {
        if (pending.size() == runLength) {
            spill();
        }
        pending.add(sample);
    }

    private void spill() {
        pending.sort(ORDER);
        ByteBuffer bytes = ByteBuffer.allocate(pending.size() * BYTES);
        for (Sample sample : pending) {
            Long tick = sample.tick();
            Time time = sample.time();
            bytes.put((byte) (tick == null ? 0 : 1)).putLong(tick == null ? 0 : tick);
            bytes.put((byte) (time == null ? -1 : Arrays.binarySearch(NOTATIONS, time.notation())));
            bytes.putLong(time == null ? 0 : time.nanos()).putInt(time == null ? 0 : time.offset());
            bytes.putDouble(sample.value(0));
        }
        file = file == null ? ScratchFiles.open() : file;
        long end = ScratchFiles.append(file, bytes.flip());
        runs.add(new FileSlice(file, end - bytes.limit(), end));
        pending.clear();
    }

    /** Ends the adding. */
    void sort() {
        if (runs.isEmpty()) {
            pending.sort(ORDER);
            inMemory = pending.iterator();
            return;
        }
        spill();
        int buffer = Math.max(Math.min(MERGE_MEMORY / runs.size(), 1 << 16), 16 * BYTES);
        for (int run = 0; run < runs.size(); run++) {
            advance(run, new BufferedInputStream(runs.get(run), buffer));
        }
    }

    @Nullable
    Sample next() {
        if (inMemory != null) {
            return inMemory.hasNext() ? inMemory.next() : null;
        }
        Head head = heads.poll();
        if (head == null) {
            return null;
        }
        advance(head.run(), head.rest());
        return head.sample();
    }

    private void advance(int run, InputStream rest) {
        try {
            if (rest.readNBytes(stored.array(), 0, BYTES) < BYTES) {
                return;
            }
        } catch (IOException e) {
            throw ScratchFiles.failure(e);
        }
        Long tick = stored.get(0) == 0 ? null : stored.getLong(1);
        int notation = stored.get(9);
        Time time = notation < 0 ? null : new Time(stored.getLong(10), NOTATIONS[notation], stored.getInt(18));
        Sample sample = new Sample(tick, time, new double[] {stored.getDouble(22)}, false);
        heads.add(new Head(key(sample), run, sample, rest));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
