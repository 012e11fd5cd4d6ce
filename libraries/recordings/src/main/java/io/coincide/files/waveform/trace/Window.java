package io.coincide.files.waveform.trace;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The part of a file around the place that is being read, so that many small records take one system call. */
public final class Window implements Bytes {
    private static final int AHEAD = 1 << 16;

    private final WaveFile file;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long start;
    private long horizon;

    public Window(WaveFile file) {
        this.file = file;
        this.horizon = file.size();
    }

    /** Says that there is no use in reading ahead beyond this position. */
    public void lookUpTo(long position) {
        horizon = position;
    }

    @Override
    public int count(long position, int most) {
        return (int) Math.min(most, file.size() - position);
    }

    @Override
    public void require(long position, long length, String what) {
        file.require(position, length, what);
    }

    @Override
    public RuntimeException damaged(long position, String fault) {
        return file.damaged(position, fault);
    }

    @Override
    public ByteBuffer view(long position, int length, ByteOrder order, String what) {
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
