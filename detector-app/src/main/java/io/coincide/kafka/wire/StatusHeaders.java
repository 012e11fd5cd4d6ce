package io.coincide.kafka.wire;

import io.coincide.model.Words;
import io.coincide.result.Status.Cause;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The headers of a status record, for what its schemas have no field. Their values are text. */
public final class StatusHeaders {
    /** The milliseconds after which the key's next status is due. */
    public static final String EVERY = "coincide.status.every.ms";

    /** Marks the status of an instance that has no key. It is about no pair, and ends without a tombstone. */
    public static final String IDLE = "coincide.status.idle";

    /** The causes of the state, as words with commas between. */
    public static final String CAUSES = "coincide.status.causes";

    /** The share of recent time that was scored, from 0 to 1. */
    public static final String SCORED_SHARE = "coincide.status.scored.share";

    /** The milliseconds by which the slowest stream holds up the alerts. */
    public static final String DELAY = "coincide.status.delay.ms";

    private StatusHeaders() {}

    /** The causes that a header names, as far as this release knows them. */
    public static Set<Cause> causes(@Nullable String header) {
        List<String> words = header == null ? List.of() : List.of(header.split(",", -1));
        return Stream.of(Cause.values())
                .filter(cause -> words.contains(Words.of(cause)))
                .collect(Collectors.toSet());
    }
}
