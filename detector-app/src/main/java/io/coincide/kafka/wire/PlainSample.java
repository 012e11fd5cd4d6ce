package io.coincide.kafka.wire;

import io.coincide.model.Sample;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A short cut past {@link AvroSampleReader} for the record that fast feeds send: our own schema, as a single object, with a
 * tick, a value and nothing else. Walking two of these costs as much as counting in a window of 100.
 *
 * <pre>
 * header   02 tick   00        02 value   00          00
 *          (varint)  no time   (8 bytes)  no values   not final
 * </pre>
 */
final class PlainSample {
    private static final byte[] HEADER = Framing.singleObjectHeader(io.coincide.schemas.Sample.SCHEMA$);
    private static final int ABSENT = 0;
    private static final int PRESENT = 2;
    private static final int AFTER_TICK = 4 + Double.BYTES;

    /** Nine bytes of a varint cannot overflow, and hold every tick within ±2⁶². */
    private static final int MAX_TICK_BYTES = 9;

    private PlainSample() {}

    /** The sample, or null if the bytes are anything else. */
    static @Nullable Sample read(byte[] bytes) {
        int start = HEADER.length + 1;
        int end = bytes.length - AFTER_TICK;
        if (end <= start
                || end - start > MAX_TICK_BYTES
                || !Arrays.equals(bytes, 0, HEADER.length, HEADER, 0, HEADER.length)
                || bytes[start - 1] != PRESENT
                || bytes[end] != ABSENT
                || bytes[end + 1] != PRESENT
                || bytes[bytes.length - 2] != ABSENT
                || bytes[bytes.length - 1] != 0) {
            return null;
        }
        long zigZag = 0;
        for (int at = end - 1; at >= start; at--) {
            boolean goesOn = bytes[at] < 0;
            if (goesOn == (at == end - 1)) {
                return null;
            }
            zigZag = zigZag << 7 | (bytes[at] & 0x7F);
        }
        double value = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(end + 2);
        return Sample.at(zigZag >>> 1 ^ -(zigZag & 1), value);
    }
}
