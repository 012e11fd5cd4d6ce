package io.coincide.notify;

import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record of the status topic.
 *
 * @param content a pair's or a network's status, or null where the detector has dropped the key
 * @param placeholder whether it only says that one instance has no input at all
 * @param place tells this record from all others
 */
public record StatusRecord(String key, @Nullable SpecificRecord content, boolean placeholder, String place) {}
