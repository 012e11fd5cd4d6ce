package io.coincide.format;

import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * The fields or columns that a user has chosen; null leaves one to its default. A dot reaches into a nested record.
 *
 * @param unit of times that are written as numbers
 */
public record Fields(
        @Nullable String value,
        @Nullable String time,
        @Nullable String tick,
        Time.Notation unit) {
    public static final Fields DEFAULT = new Fields(null, null, null, Time.Notation.SECONDS);
}
