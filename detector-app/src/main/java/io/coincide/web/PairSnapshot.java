package io.coincide.web;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pair at one moment. Ages are in seconds, and null for never. */
record PairSnapshot(
        String key,
        @Nullable PairStatus status,
        @Nullable Long scoreAge,
        @Nullable Long statusAge) {
    static final List<String> TROUBLE_FIRST = List.of("overdue", "suspect", "waiting", "warming", "unknown", "ok");

    /** A running detector reports on every pair at intervals well under this many seconds. */
    private static final long PATIENCE = 120;

    static boolean isOverdue(@Nullable Long age) {
        return age != null && age > PATIENCE;
    }

    /** The pair's own word, unless that is old: a pair whose instance has died must not stay "ok". */
    @JsonProperty
    String state() {
        if (status == null) {
            return "unknown";
        }
        return isOverdue(statusAge) ? "overdue" : status.state().name();
    }
}
