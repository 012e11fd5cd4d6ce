package io.coincide.kafka.stream;

import io.coincide.format.Limits;
import io.coincide.model.Side;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An input record and its origin. It takes this form through the repartition topic, and into the store while it may
 * yet be rejected.
 *
 * <pre>
 * byte   format, 1            int    bytes cut off
 * byte   side, 'X' or 'Y'     bytes  topic
 * int    partition            bytes  key
 * long   offset               bytes  value
 * long   timestamp            (bytes: an int length, -1 for null, and then the content; all big-endian)
 * </pre>
 *
 * @param timestamp negative if the record has none
 * @param cut the bytes that were cut off the end, because a copy of the whole would be too large to send on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too frequent to copy.
record InputRecord(
        Side side,
        String topic,
        int partition,
        long offset,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        int cut) {
    private static final byte FORMAT = 1;
    private static final int FIXED_BYTES = 38;

    /** This arrival, cut to the largest size of a record. */
    InputRecord bounded() {
        int excess = length(key) + length(value) - Limits.RECORD_BYTES;
        if (excess <= 0) {
            return this;
        }
        byte[] shortKey = start(key, Limits.RECORD_BYTES);
        byte[] shortValue = start(value, Limits.RECORD_BYTES - length(shortKey));
        return new InputRecord(side, topic, partition, offset, timestamp, shortKey, shortValue, excess);
    }

    boolean hasLegalKey() {
        return length(key) <= Limits.KEY_BYTES;
    }

    byte[] toBytes() {
        byte[] name = topic.getBytes(StandardCharsets.UTF_8);
        ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + name.length + length(key) + length(value));
        out.put(FORMAT).put((byte) (side == Side.X ? 'X' : 'Y'));
        out.putInt(partition).putLong(offset).putLong(timestamp).putInt(cut);
        put(out, name);
        put(out, key);
        put(out, value);
        return out.array();
    }

    static InputRecord of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        byte format = in.get();
        if (format != FORMAT) {
            throw new IllegalStateException("a stored record is in format " + format + ", from a later release");
        }
        Side side = in.get() == 'X' ? Side.X : Side.Y;
        int partition = in.getInt();
        long offset = in.getLong();
        long timestamp = in.getLong();
        int cut = in.getInt();
        byte[] name = new byte[in.getInt()];
        in.get(name);
        String topic = new String(name, StandardCharsets.UTF_8);
        return new InputRecord(side, topic, partition, offset, timestamp, take(in), take(in), cut);
    }

    private static void put(ByteBuffer out, byte @Nullable [] bytes) {
        out.putInt(bytes == null ? -1 : bytes.length);
        if (bytes != null) {
            out.put(bytes);
        }
    }

    private static byte @Nullable [] take(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0) {
            return null;
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] start(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, most));
    }
}
