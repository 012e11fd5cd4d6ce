package io.coincide.files.waveform.array;

import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Numbers that follow each other in a file as they are. */
public final class PlainValues implements Values {
    private final WaveFile file;
    private final NumberType type;
    private final ByteOrder order;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long position;

    public PlainValues(WaveFile file, long position, NumberType type, ByteOrder order) {
        this.file = file;
        this.position = position;
        this.type = type;
        this.order = order;
    }

    @Override
    public void read(double[] into) {
        int length = into.length * type.bytes();
        if (buffer.capacity() < length) {
            // Java would fill a buffer on the heap by way of a direct one.
            buffer = ByteBuffer.allocateDirect(length).order(order);
        }
        file.source().read(position, buffer.clear().limit(length));
        type.decode(buffer, 0, type.bytes(), into, 0, into.length);
        position += length;
    }
}
