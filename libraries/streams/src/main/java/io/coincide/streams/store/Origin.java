package io.coincide.streams.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * Where an input record was read. Stored, big-endian:
 *
 * <pre>
 * short, bytes  the topic's length and name      long  offset
 * long, long    the topic's id                   int   copy
 * int           partition
 * </pre>
 *
 * @param topicId tells a topic from an earlier one of its name; zero if it is not known
 * @param copy counts, from 0, the networks that the record was sent to
 */
public record Origin(TopicPartition place, Uuid topicId, long offset, int copy) {
    /** Of a record that has come through other processors, which may have made any number of one that was read. */
    public static final Origin UNKNOWN = new Origin(new TopicPartition("", 0), Uuid.ZERO_UUID, 0, 0);

    private static final int FIXED_BYTES = 34;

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
                && (offset < other.offset || (offset == other.offset && copy <= other.copy));
    }

    /** Kafka allows only ASCII in a topic's name. */
    public int size() {
        return FIXED_BYTES + topic().length();
    }

    public ByteBuffer write(ByteBuffer out) {
        out.putShort((short) topic().length()).put(topic().getBytes(StandardCharsets.US_ASCII));
        out.putLong(topicId.getMostSignificantBits()).putLong(topicId.getLeastSignificantBits());
        return out.putInt(partition()).putLong(offset).putInt(copy);
    }

    public static Origin read(ByteBuffer in) {
        byte[] name = new byte[in.getShort()];
        in.get(name);
        Uuid id = new Uuid(in.getLong(), in.getLong());
        TopicPartition place = new TopicPartition(new String(name, StandardCharsets.US_ASCII), in.getInt());
        return new Origin(place, id, in.getLong(), in.getInt());
    }
}
