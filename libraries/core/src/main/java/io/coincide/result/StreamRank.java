package io.coincide.result;

import org.jspecify.annotations.Nullable;

/**
 * One stream's part in a vote. The value and the ranks are null if the stream was absent.
 *
 * @param rank how many of the values that it was compared with are at least as large, itself included
 * @param outOf how many it was compared with
 * @param agreed whether it is one of the streams that made the tick pass
 * @param tail how many times too often this stream reaches new highs; 1 is ideal
 */
public record StreamRank(
        String name,
        @Nullable Double value,
        @Nullable Long rank,
        @Nullable Long outOf,
        boolean agreed,
        double tail) {}
