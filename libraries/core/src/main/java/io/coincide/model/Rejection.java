package io.coincide.model;

/** Why a record was not used. {@link Words#of} gives the word that headers, counters and stored state carry. */
public enum Rejection {
    /** Older than its side's newest tick minus the grace, or not after a {@code final}. */
    LATE,
    /** Its tick already had a sample. */
    DUPLICATE,
    /** A large jump ahead, with which the side's next record did not agree. */
    FUTURE,
    /** Too many ticks were already waiting for the other side. */
    OVERFLOW,
    /** Neither JSON nor Avro, or a field held the wrong kind of thing. */
    UNPARSEABLE,
    /** Well formed, but without the value field. */
    NO_VALUE,
    /** Written with an Avro schema that is not known. */
    UNKNOWN_SCHEMA,
    /** Its stream is filtered, and its sample rate is unknown, or does not suit the filter. */
    RATE,
    /** A Kafka record without a value. */
    TOMBSTONE,
    /** Past a limit on the size of a record, a block or a key, or on the number of pairs. */
    LIMIT
}
