package io.coincide.files.source;

import org.jspecify.annotations.Nullable;

/**
 * A stream of a pipe that is read as it comes.
 *
 * @param rank the place of the pattern that chose it
 * @param column its pipe and its number, which tell it from other columns of that name; null for a stream that is named
 *     in its rows or records
 * @param alone whether it is the only column of its pipe, and so is named after the pipe for want of better
 */
public record LiveStream(String name, int rank, @Nullable String column, boolean alone) {}
