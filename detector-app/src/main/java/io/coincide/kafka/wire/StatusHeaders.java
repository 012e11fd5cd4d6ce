package io.coincide.kafka.wire;

/** The headers of a status record, for what its schemas have no field. Their values are text. */
public final class StatusHeaders {
    /** The milliseconds after which the key's next status is due. */
    public static final String EVERY = "coincide.status.every.ms";

    /** Marks the status of an instance that has no key. It is about no pair, and ends without a tombstone. */
    public static final String IDLE = "coincide.status.idle";

    private StatusHeaders() {}
}
