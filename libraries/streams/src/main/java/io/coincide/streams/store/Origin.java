package io.coincide.streams.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * Where an input record was read. Stored, big-endian:
 *
 * <pre>
 * short, bytes  the topic's length and name; the length's top bit is set if there is an epoch
 * long, long    the topic's id
 * int           partition
 * long          offset
 * int           copy
 * int           epoch, unless there is none
 * </pre>
 *
 * @param topicId tells a topic from an earlier one of its name; zero if it is not known
 * @param epoch of the partition's leader when the record was written, or {@link #NO_EPOCH}. A log that has lost its
 *     tail gives the same offsets to new records, but always under a later leader
 * @param copy counts, from 0, the networks that the record was sent to
 */
public record Origin(TopicPartition place, Uuid topicId, int epoch, long offset, int copy) {
    public static final int NO_EPOCH = -1;

    /** Of a record that has come through other processors, which may have made any number of one that was read. */
    public static final Origin UNKNOWN = new Origin(new TopicPartition("", 0), Uuid.ZERO_UUID, NO_EPOCH, 0, 0);

    private static final int FIXED_BYTES = 34;
    private static final int HAS_EPOCH = 0x8000;

    public boolean hasEpoch() {
        return epoch != NO_EPOCH;
    }

    public String topic() {
        return place.topic();
    }

    public int partition() {
        return place.partition();
    }

    /** Without the topic's id, an offset that comes again may be that of another record. */
    boolean isCertain() {
        return !topicId.equals(Uuid.ZERO_UUID);
    }

    /** Whether this is known to have been read no later than another record of its partition. */
    boolean isAtOrBefore(Origin other) {
        return topicId.equals(other.topicId)
                && (!other.hasEpoch() || epoch <= other.epoch)
                && (offset < other.offset || (offset == other.offset && copy <= other.copy));
    }

    /** Kafka allows only ASCII in a topic's name. */
    public int size() {
        return FIXED_BYTES + topic().length() + (hasEpoch() ? Integer.BYTES : 0);
    }

    public ByteBuffer write(ByteBuffer out) {
        out.putShort((short) (topic().length() | (hasEpoch() ? HAS_EPOCH : 0)))
                .put(topic().getBytes(StandardCharsets.US_ASCII));
        out.putLong(topicId.getMostSignificantBits()).putLong(topicId.getLeastSignificantBits());
        out.putInt(partition()).putLong(offset).putInt(copy);
        return hasEpoch() ? out.putInt(epoch) : out;
    }

    public static Origin read(ByteBuffer in) {
        int length = Short.toUnsignedInt(in.getShort());
        byte[] name = new byte[length & ~HAS_EPOCH];
        in.get(name);
        Uuid id = new Uuid(in.getLong(), in.getLong());
        TopicPartition place = new TopicPartition(new String(name, StandardCharsets.US_ASCII), in.getInt());
        long offset = in.getLong();
        int copy = in.getInt();
        return new Origin(place, id, (length & HAS_EPOCH) != 0 ? in.getInt() : NO_EPOCH, offset, copy);
    }
}
