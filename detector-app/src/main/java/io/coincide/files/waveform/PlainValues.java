package io.coincide.files.waveform;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Numbers that lie in a file as they are, a fixed number of bytes apart. */
final class PlainValues implements Values {
    private static final int BUFFER = 1 << 15;

    private final WaveFile file;
    private final NumberType type;
    private final int stride;
    private final ByteBuffer buffer;
    private long position;

    PlainValues(WaveFile file, long position, int stride, NumberType type, ByteOrder order) {
        this.file = file;
        this.position = position;
        this.stride = stride;
        this.type = type;
        this.buffer = ByteBuffer.allocate(BUFFER).order(order);
    }

    @Override
    public void read(double[] into) {
        int most = (BUFFER - type.bytes()) / stride + 1;
        for (int done = 0; done < into.length; done += most) {
            int count = Math.min(most, into.length - done);
            file.source().read(position, buffer.clear().limit((count - 1) * stride + type.bytes()));
            type.decode(buffer, 0, stride, into, done, done + count);
            position += (long) count * stride;
        }
    }
}
