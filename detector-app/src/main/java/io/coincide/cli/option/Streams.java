package io.coincide.cli.option;

import io.coincide.detector.settings.Network;
import io.coincide.files.Recordings;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a command knows of the streams that the detector's options are applied to.
 *
 * @param areEventLists whether each is plainly a list of times
 * @param elsewhere the streams of the command's other networks, which an option may name as well
 */
public record Streams(List<String> names, boolean areEventLists, Set<String> elsewhere) {
    public static final Streams PAIR = of(Network.PAIR.streams());

    public static Streams of(List<String> names) {
        return new Streams(names, false, Set.of());
    }

    public static Streams of(Recordings recordings) {
        return new Streams(recordings.names(), recordings.areEventLists(), Set.of());
    }

    /** The stream that an option names, if it is one of these. Two streams also go by X and Y. */
    OptionalInt indexOf(String option, String name) {
        int index = names.indexOf(name);
        if (index < 0 && names.size() == 2 && !elsewhere.contains(name)) {
            index = Network.PAIR.streams().indexOf(name.toUpperCase(Locale.ROOT));
        }
        if (index < 0 && !elsewhere.contains(name)) {
            String message = option + " names no stream: " + Converters.unknown(name, names);
            throw new UsageException(message.endsWith("?") ? message : message + ".");
        }
        return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
    }
}
