package io.coincide.kafka.wire;

import java.util.Arrays;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.BinaryEncoder;

/** Encodes Avro straight into an array. Avro's own encoders go by way of a stream, which locks for each write. */
final class AvroOutput extends BinaryEncoder {
    private static final int LONGEST_NUMBER = 10;

    private byte[] bytes = new byte[256];
    private int size;

    /** Starts a record with its prefix. */
    void start(byte[] prefix) {
        size = 0;
        writeFixed(prefix, 0, prefix.length);
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private byte[] room(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, 2 * size + more);
        }
        return bytes;
    }

    @Override
    public void writeBoolean(boolean flag) {
        size += BinaryData.encodeBoolean(flag, room(1), size);
    }

    @Override
    public void writeInt(int number) {
        size += BinaryData.encodeInt(number, room(LONGEST_NUMBER), size);
    }

    @Override
    public void writeLong(long number) {
        size += BinaryData.encodeLong(number, room(LONGEST_NUMBER), size);
    }

    @Override
    public void writeFloat(float number) {
        size += BinaryData.encodeFloat(number, room(Float.BYTES), size);
    }

    @Override
    public void writeDouble(double number) {
        size += BinaryData.encodeDouble(number, room(Double.BYTES), size);
    }

    @Override
    public void writeFixed(byte[] source, int start, int length) {
        System.arraycopy(source, start, room(length), size, length);
        size += length;
    }

    @Override
    protected void writeZero() {
        writeInt(0);
    }

    @Override
    public int bytesBuffered() {
        return 0;
    }

    @Override
    public void flush() {}
}
