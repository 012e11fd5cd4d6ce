package io.coincide.result;

/**
 * Anything that a detector tells its caller, such as a {@link Score}, an {@link Alert}, a {@link Status} or a {@link
 * Sync}. Later releases may add kinds.
 */
public interface Result {}
