package io.coincide.files.source;

import io.coincide.model.Sample;
import io.coincide.model.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a file, in the order of its ticks or times, to be read once. Memory does not grow with its length. A
 * recording is not thread-safe, but different ones may be read on different threads, even if they share a file.
 */
public abstract class Recording implements AutoCloseable {
    private final String stream;
    private final String valueName;
    private final boolean isEventList;
    private final List<Source> sources;
    private boolean closed;

    /** Keeps its sources open until it is closed. */
    protected Recording(String stream, String valueName, boolean isEventList, List<Source> sources) {
        this.stream = stream;
        this.valueName = valueName;
        this.isEventList = isEventList;
        this.sources = sources.stream().distinct().map(Source::share).toList();
    }

    /** The next sample or block, or null after the last, which is {@code final}. */
    public abstract @Nullable Sample next();

    /** The number of samples, missing ones included. */
    public abstract long size();

    /** The first sample alone, for its tick or time and its rate. Its value may be left missing. */
    public abstract Sample first();

    /** The last sample alone, likewise. */
    public abstract Sample last();

    /** Sentences on anything assumed or skipped that the user should hear. */
    public abstract List<String> notes();

    /** Sentences on how the file was understood: its format and, for a table, its columns and times. */
    public abstract List<String> description();

    /** False if every sample is known to be missing. */
    public boolean anyValue() {
        return true;
    }

    /** What the stream is called in alerts and options: its channel, column or field, or else its file. */
    public final String stream() {
        return stream;
    }

    /** The heading or channel of the values; empty if they have none. */
    public final String valueName() {
        return valueName;
    }

    /** Whether it holds times alone, each of which counts as a value of 1. */
    public final boolean isEventList() {
        return isEventList;
    }

    /** The file as the user gave it, fit for a message. */
    public final String name() {
        return sources.get(0).name() + others();
    }

    /** The file's name without its folders. */
    public final String shortName() {
        return sources.get(0).shortName() + others();
    }

    private String others() {
        return sources.size() == 1 ? "" : " and " + Words.count(sources.size() - 1, "other file");
    }

    /** Empty for standard input. */
    public final Optional<Path> path() {
        return Optional.ofNullable(sources.get(0).path());
    }

    /** Frees whatever it holds besides its sources. It is called once. */
    protected void release() {}

    @Override
    public final void close() {
        if (!closed) {
            closed = true;
            sources.forEach(Source::close);
            release();
        }
    }
}
