package io.coincide.kafka.stream;

import io.coincide.format.Limits;
import io.coincide.kafka.wire.HeaderLookup;
import io.coincide.streams.store.Origin;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/**
 * An input record and its origin. It takes this form through the repartition topic, and into the store while it may
 * yet be rejected.
 *
 * <pre>
 * formats 2 and 3                             format 1, which is only read
 * byte    3 if the origin has an epoch, or 2  byte   1
 * byte    the kind's number                   byte   'X' or 'Y', which the topic says too
 * ...     the {@link Origin}                  int    partition
 * long    timestamp                           long   offset
 * int     bytes cut off                       long   timestamp
 * bytes   key                                 int    bytes cut off
 * bytes   value                               bytes  topic
 * int     the number of headers               bytes  key
 * bytes   each header's name, and its value   bytes  value
 *
 * (bytes: an int length, -1 for null, and then the content; all big-endian)
 * </pre>
 *
 * @param timestamp negative if the record has none
 * @param cut the bytes that were cut off the end, because a copy of the whole would be too large to send on
 * @param followed whether the next record is sure to be for the same network, and to come at once. This is not stored
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too frequent to copy.
record InputRecord(
        Kind kind,
        Origin origin,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        List<Header> headers,
        int cut,
        boolean followed)
        implements HeaderLookup {
    /** More than all that a copy adds: Kafka's framing, the origin, a network's key, and the reason for a rejection. */
    static final int OVERHEAD = 6000;

    private static final byte FORMAT = 3;
    private static final int FIXED_BYTES = 26;

    enum Kind {
        SAMPLES,
        /** Stands for 1 + {@code cut} records of streams that are in no network. The value names one of those. */
        UNKNOWN_STREAM,
        /** From the topic of {@link Commands}. */
        COMMAND;

        private static final List<Kind> BY_NUMBER = List.of(SAMPLES, UNKNOWN_STREAM, COMMAND);
    }

    InputRecord asCopy(int copy) {
        Origin numbered = new Origin(origin.place(), origin.topicId(), origin.epoch(), origin.offset(), copy);
        return new InputRecord(kind, numbered, timestamp, key, value, headers, cut, false);
    }

    static InputRecord unknown(Origin origin, String stream, int records) {
        byte[] name = stream.getBytes(StandardCharsets.UTF_8);
        return new InputRecord(Kind.UNKNOWN_STREAM, origin, -1, null, name, List.of(), records - 1, false);
    }

    /** This record, cut so that a copy fits a topic with this limit. The headers may take half of the room. */
    InputRecord fitting(int limit) {
        int room = Math.max(limit - OVERHEAD, 2 * Limits.KEY_BYTES + 2);
        int content = length(key) + length(value);
        if (content <= Math.min(Limits.RECORD_BYTES, room - size(headers))) {
            return this;
        }
        List<Header> kept = new ArrayList<>();
        int forHeaders = Math.max(room / 2, room - content);
        for (Header header : headers) {
            if (size(header) <= forHeaders) {
                forHeaders -= size(header);
                kept.add(header);
            }
        }
        int most = Math.min(Limits.RECORD_BYTES, room - size(kept));
        byte[] shortKey = start(key, most);
        byte[] shortValue = start(value, most - length(shortKey));
        return new InputRecord(
                kind, origin, timestamp, shortKey, shortValue, kept, cut + Math.max(0, content - most), followed);
    }

    /** Of the key and the value, as they came. */
    int originalBytes() {
        return length(key) + length(value) + cut;
    }

    boolean hasLegalKey() {
        return length(key) <= Limits.KEY_BYTES;
    }

    @Override
    public byte @Nullable [] last(String name) {
        for (int i = headers.size() - 1; i >= 0; i--) {
            if (headers.get(i).key().equals(name)) {
                return headers.get(i).value();
            }
        }
        return null;
    }

    byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + origin.size() + length(key) + length(value) + size(headers));
        origin.write(out.put(origin.hasEpoch() ? FORMAT : 2).put((byte) Kind.BY_NUMBER.indexOf(kind)));
        out.putLong(timestamp).putInt(cut);
        put(out, key);
        put(out, value);
        out.putInt(headers.size());
        for (Header header : headers) {
            put(out, header.key().getBytes(StandardCharsets.UTF_8));
            put(out, header.value());
        }
        return out.array();
    }

    static InputRecord of(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        byte format = in.get();
        if (format == 1) {
            return ofFormat1(in);
        }
        if (format != 2 && format != FORMAT) {
            throw new IllegalStateException("a stored record is in format " + format + ", from a later release");
        }
        Kind kind = Kind.BY_NUMBER.get(in.get());
        Origin origin = Origin.read(in);
        long timestamp = in.getLong();
        int cut = in.getInt();
        byte[] key = take(in);
        byte[] value = take(in);
        List<Header> headers = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            headers.add(new RecordHeader(text(in), take(in)));
        }
        return new InputRecord(kind, origin, timestamp, key, value, headers, cut, false);
    }

    private static InputRecord ofFormat1(ByteBuffer in) {
        in.get();
        int partition = in.getInt();
        long offset = in.getLong();
        long timestamp = in.getLong();
        int cut = in.getInt();
        Origin origin = new Origin(new TopicPartition(text(in), partition), Uuid.ZERO_UUID, Origin.NO_EPOCH, offset, 0);
        return new InputRecord(Kind.SAMPLES, origin, timestamp, take(in), take(in), List.of(), cut, false);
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

    private static String text(ByteBuffer in) {
        return new String(Objects.requireNonNull(take(in)), StandardCharsets.UTF_8);
    }

    private static int size(List<Header> headers) {
        int size = 0;
        for (int i = 0; i < headers.size(); i++) {
            size += size(headers.get(i));
        }
        return size;
    }

    private static int size(Header header) {
        return 2 * Integer.BYTES + header.key().getBytes(StandardCharsets.UTF_8).length + length(header.value());
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] start(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, most));
    }
}
