package io.coincide.format;

import io.coincide.model.Time;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields or columns that a user has chosen; null leaves one to its default. A dot reaches into a nested record.
 *
 * @param unit of times that are written as numbers
 * @param stream the field that names a record's stream, where one file or topic holds several
 * @param waveforms whether a record's {@code stream}, {@code rate} and {@code end} count. They do only in a run with
 *     options that need them, since a feed that was made for a pair may use those words for anything
 */
public record Fields(
        @Nullable String value,
        @Nullable String time,
        @Nullable String tick,
        Time.Notation unit,
        @Nullable String stream,
        boolean waveforms) {
    public static final Fields DEFAULT = new Fields(null, null, null, Time.Notation.SECONDS);

    public Fields(@Nullable String value, @Nullable String time, @Nullable String tick, Time.Notation unit) {
        this(value, time, tick, unit, null, false);
    }

    /** The value fields that commas divide, each of which is a stream; none if there is no comma. */
    public List<String> severalValues() {
        return value == null || value.indexOf(',') < 0
                ? List.of()
                : Stream.of(value.split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList();
    }

    /** Whether a chosen field lies within the field of this name. */
    public boolean reachesInto(String name) {
        return Stream.concat(Stream.of(value, time, tick, stream), severalValues().stream())
                .anyMatch(path -> path != null && path.startsWith(name + "."));
    }

    public Fields forWaveforms() {
        return new Fields(value, time, tick, unit, stream, true);
    }
}
