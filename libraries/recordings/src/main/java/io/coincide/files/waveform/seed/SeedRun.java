package io.coincide.files.waveform.seed;

import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.files.waveform.trace.Window;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** Records of one channel, each of which starts within half a sample of where the one before it ends. */
final class SeedRun {
    /** A measured rate wavers from record to record. By this much or less it is the same rate, as in libmseed. */
    private static final double RATE_TOLERANCE = 1e-4;

    private final WaveFile file;
    private final SampleRate rate;
    private final long start;
    private final Extents extents = new Extents();
    private long size;
    private long last;

    /** @throws IllegalArgumentException if the record's rate is none */
    SeedRun(WaveFile file, SeedRecord first) {
        this.file = file;
        this.rate = SampleRate.of(first.hertz());
        this.start = first.start();
    }

    boolean isContinuedBy(SeedRecord record) {
        long step = rate.start(1);
        return Math.abs(record.hertz() / rate.hertz() - 1) <= RATE_TOLERANCE
                && Math.abs(record.start() - last - step) <= step / 2;
    }

    /** @throws ArithmeticException if the record ends after the year 2261 */
    void add(long position, SeedRecord record) {
        last = Math.addExact(record.start(), rate.start(record.count() - 1L));
        extents.add(position, record.length());
        size += record.count();
    }

    Segment segment() {
        return new Segment(Segment.mark(time(start), rate), Segment.mark(time(last), rate), size, Reader::new);
    }

    private static Time time(long nanos) {
        return new Time(nanos, Time.Notation.DATE_TIME, 0);
    }

    /** Records share a block only if that leaves every sample at the time that its own record gives it. */
    private final class Reader implements Segment.Blocks {
        private final Window window = new Window(file);
        private final SeedHeaders headers = new SeedHeaders(window);
        private final Extents.Cursor cursor = extents.new Cursor();
        private final Steim steim = new Steim();
        private double[] values = {};
        private @Nullable SeedRecord record = after(0);

        private @Nullable SeedRecord after(int bytes) {
            if (!cursor.advance(bytes)) {
                return null;
            }
            window.lookUpTo(cursor.limit());
            SeedRecord next = headers.read(cursor.position());
            if (next == null || !next.isWaveform() || next.count() == 0) {
                throw file.refused("changed while it was being read; try again on a copy");
            }
            return next;
        }

        @Override
        public @Nullable Sample next() {
            if (record == null) {
                return null;
            }
            long begin = record.start();
            int count = 0;
            while (record != null && count < Segment.BLOCK && record.start() - begin == rate.start(count)) {
                decode(record, count);
                count += record.count();
                record = after(record.length());
            }
            return Sample.at(time(begin), rate, Arrays.copyOf(values, count));
        }

        private void decode(SeedRecord next, int from) {
            if (!next.isDecodable()) {
                throw file.refused("holds " + next.label().stream() + " as " + next.format()
                        + ", which is not read; write it anew as Steim 2, or leave it out with --channels");
            }
            if (values.length < from + next.count()) {
                values = Arrays.copyOf(values, 2 * from + next.count());
            }
            try {
                next.decode(steim, values, from);
            } catch (DataFormatException e) {
                throw file.damaged(cursor.position(), "the record cannot be decoded, as " + e.getMessage());
            }
        }
    }
}
