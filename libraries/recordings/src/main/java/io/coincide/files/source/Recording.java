package io.coincide.files.source;

import io.coincide.model.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a file, in the order of its ticks or times, to be read once. Memory does not grow with its length. A
 * recording is not thread-safe, but different ones may be read on different threads, even if they share a file.
 */
public interface Recording extends AutoCloseable {
    /** The next sample or block, or null after the last, which is {@code final}. */
    @Nullable
    Sample next();

    /** What the stream is called in alerts and options: its channel, column or field, or else its file. */
    String stream();

    /** The file as the user gave it, fit for a message. */
    String name();

    /** The file's name without its folders. */
    String shortName();

    /** The heading or channel of the values; empty if they have none. */
    String valueName();

    /** Empty for standard input. */
    Optional<Path> path();

    /** The number of samples, missing ones included. */
    long size();

    /** False if every sample is known to be missing. */
    boolean anyValue();

    /** Whether it holds times alone, each of which counts as a value of 1. */
    boolean isEventList();

    /** The first sample alone, for its tick or time and its rate. Its value may be left missing. */
    Sample first();

    /** The last sample alone, likewise. */
    Sample last();

    /** Sentences on anything assumed or skipped that the user should hear. */
    List<String> notes();

    /** Sentences on how the file was understood: its format and, for a table, its columns and times. */
    default List<String> description() {
        return List.of();
    }

    @Override
    void close();
}
