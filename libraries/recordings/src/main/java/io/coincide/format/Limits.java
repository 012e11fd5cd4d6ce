package io.coincide.format;

import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import io.coincide.model.Words;

/** What one record on a topic may hold. docs/operations.md lists these for users. */
public final class Limits {
    /** Key and value together. With its origin added, a record must still fit Kafka's default of 1 MiB. */
    public static final int RECORD_BYTES = 1_000_000;

    public static final int KEY_BYTES = 256;
    public static final int BLOCK_SAMPLES = 65_536;

    private Limits() {}

    public static UnusableException exceeded(String what, long limit, String unit) {
        return new UnusableException(Rejection.LIMIT, what + " is over the limit of " + Words.count(limit, unit));
    }
}
