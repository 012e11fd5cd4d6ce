package io.coincide.streams.task;

import io.coincide.model.Sample;
import io.coincide.model.UnusableException;
import io.coincide.streams.store.Origin;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.api.Record;

/** What the input records of one task mean. */
public interface Intake<K, V> {
    /** What a record says of one stream. */
    record Decoded(String stream, Sample sample) {}

    /** Where a record was read. Unless that is known, it is used as often as it comes. */
    default Origin origin(Record<K, V> record) {
        return Origin.UNKNOWN;
    }

    /** Whether the next record is sure to be for the same network, and to come before anything else happens. */
    default boolean isFollowed(Record<K, V> record) {
        return false;
    }

    /** Hears of a record that is passed over, because it has been used already. */
    default void readAgain(Record<K, V> record) {}

    /**
     * Deals with a record that is not meant to hold samples, or returns false.
     *
     * @param forget erases the networks of a name, and tells whether there were any
     */
    default boolean intercept(Record<K, V> record, Predicate<String> forget) {
        return false;
    }

    /**
     * The key of the record's network, under which that is stored.
     *
     * @throws UnusableException if it can have none
     */
    byte[] network(Record<K, V> record);

    /**
     * At least one sample.
     *
     * @throws UnusableException whatever is wrong with the record
     */
    List<Decoded> read(Record<K, V> record);

    /** What the {@link Outlet}'s listener gets back if the detector rejects the record, perhaps after a restart. */
    byte[] receipt(Record<K, V> record);

    /** Takes back a record that cannot be used, and returns the streams that it seems to be of. */
    List<String> reject(Record<K, V> record, UnusableException why);

    /** Takes back a record whose stream is not in its network. */
    void unknown(Record<K, V> record, String stream);

    /** All records so far are about to be committed. */
    default void committing() {}
}
