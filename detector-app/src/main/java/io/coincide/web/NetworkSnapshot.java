package io.coincide.web;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One network at one moment. Ages are in seconds, and null for never.
 *
 * @param state one of {@link #TROUBLE_FIRST}
 * @param filter can be long, so a view has it for the chosen network alone
 */
record NetworkSnapshot(
        String key,
        String state,
        @Nullable StatusRow status,
        @JsonIgnore @Nullable String filter,
        @Nullable Long scoreAge,
        @Nullable Long statusAge) {
    static final List<String> TROUBLE_FIRST = List.of("overdue", "suspect", "waiting", "warming", "unknown", "ok");

    boolean lacksStreams() {
        return status != null && !status.absent().isEmpty();
    }
}
