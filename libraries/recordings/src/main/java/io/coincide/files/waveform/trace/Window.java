package io.coincide.files.waveform.trace;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The part of a file around the place that is being read, so that many small records take one system call. */
public final class Window {
    private static final int AHEAD = 1 << 16;

    private final WaveFile file;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long start;

    public Window(WaveFile file) {
        this.file = file;
    }

    /**
     * Some bytes, which {@code what} names, valid until the next call.
     *
     * @param horizon there is no use in reading ahead beyond this position
     */
    public ByteBuffer view(long position, int length, long horizon, ByteOrder order, String what) {
        if (position < start || position + length > start + buffer.limit()) {
            file.require(position, length, what);
            int wanted = (int) Math.max(length, Math.min(AHEAD, horizon - position));
            if (buffer.capacity() < wanted) {
                buffer = ByteBuffer.allocate(wanted);
            }
            file.source().read(position, buffer.clear().limit(wanted));
            start = position;
        }
        return buffer.slice((int) (position - start), length).order(order);
    }
}
