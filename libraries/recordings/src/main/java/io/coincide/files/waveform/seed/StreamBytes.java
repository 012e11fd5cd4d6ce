package io.coincide.files.waveform.seed;

import io.coincide.files.waveform.trace.Bytes;
import io.coincide.model.UnusableException;
import io.coincide.model.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A stream's bytes from the current record on. It reads none before it is asked for, so it never waits in vain. */
final class StreamBytes implements Bytes {
    private final InputStream in;
    private byte[] held = new byte[512];
    private int size;
    private long start;

    StreamBytes(InputStream in) {
        this.in = in;
    }

    /** Of the first byte that has not been dropped. */
    long position() {
        return start;
    }

    /** Goes past so many bytes, which must have been counted. */
    void drop(int count) {
        System.arraycopy(held, count, held, 0, size - count);
        size -= count;
        start += count;
    }

    @Override
    public int count(long position, int most) {
        int from = (int) (position - start);
        try {
            for (int read = 0; size < from + most && read >= 0; size += Math.max(read, 0)) {
                held = size < held.length ? held : Arrays.copyOf(held, 2 * size);
                read = in.read(held, size, Math.min(held.length, from + most) - size);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Math.min(most, size - from);
    }

    /** A large claim is put to the test only once it is known to be within the limits. */
    @Override
    public void require(long position, long length, String what) {
        if (length <= SeedHeaders.STEP) {
            view(position, (int) length, ByteOrder.BIG_ENDIAN, what);
        }
    }

    @Override
    public ByteBuffer view(long position, int length, ByteOrder order, String what) {
        int count = count(position, length);
        if (count < length) {
            throw damaged(position, what + " is cut short after " + Words.count(count, "byte"));
        }
        return ByteBuffer.wrap(held).slice((int) (position - start), length).order(order);
    }

    @Override
    public UnusableException damaged(long position, String fault) {
        return UnusableException.unparseable("the miniSEED is damaged at byte " + Words.count(position) + ": " + fault);
    }
}
