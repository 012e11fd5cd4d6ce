package io.coincide.result;

import org.jspecify.annotations.Nullable;

/**
 * The paper's test of synchronicity on the window that ends at a tick: do two streams move together throughout?
 *
 * @param name of the statistic
 * @param p {@code count / pairs}; null, like the three before it, if the window could not be tested
 * @param message why it could not
 */
public record Sync(
        long tick,
        @Nullable String time,
        String name,
        @Nullable Double statistic,
        @Nullable Long count,
        @Nullable Long pairs,
        @Nullable Double p,
        @Nullable String message)
        implements Result {}
