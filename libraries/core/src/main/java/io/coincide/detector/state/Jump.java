package io.coincide.detector.state;

/**
 * A large step of one stream that the network has not followed yet.
 *
 * @param row the end of the stream's queue at that moment
 * @param typicalStep as it was before
 */
public record Jump(long from, long to, long row, double typicalStep) {}
