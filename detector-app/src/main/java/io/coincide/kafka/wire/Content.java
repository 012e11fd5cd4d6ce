package io.coincide.kafka.wire;

import io.coincide.format.NamedSample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been read from the value of an input record. */
interface Content {
    /** The stream that it names, or null. */
    @Nullable
    String stream();

    /** The samples, given the record's timestamp in milliseconds, which is negative if it has none. */
    List<NamedSample> finish(long timestamp);
}
