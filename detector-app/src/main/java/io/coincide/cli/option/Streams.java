package io.coincide.cli.option;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Sites;
import io.coincide.files.Recordings;
import io.coincide.files.source.Channels;
import io.coincide.files.source.Recording;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a command knows of the streams that the detector's options are applied to.
 *
 * @param files the file that each is read from; empty for live streams
 * @param areEventLists whether each is plainly a list of times
 * @param elsewhere the streams of the command's other networks, which an option may name as well
 */
public record Streams(List<String> names, List<String> files, boolean areEventLists, Set<String> elsewhere) {
    public static final Streams PAIR = of(Network.PAIR.streams());

    private static final String NO_SITES = "none";

    public static Streams of(List<String> names) {
        return among(names, Set.of());
    }

    static Streams among(List<String> names, Set<String> all) {
        return new Streams(names, List.of(), false, all);
    }

    public static Streams of(Recordings recordings) {
        List<String> files =
                recordings.streams().stream().map(Recording::shortName).toList();
        return new Streams(recordings.names(), files, recordings.areEventLists(), Set.of());
    }

    /**
     * The streams that an option means: the one of that name, or else X or Y of two, or else those whose name, station,
     * channel or file fits it as a pattern.
     */
    List<Integer> named(String option, String name) {
        if (names.contains(name) || elsewhere.contains(name)) {
            return names.contains(name) ? List.of(names.indexOf(name)) : List.of();
        }
        if (names.size() == 2 && name.matches("[xXyY]")) {
            return List.of(Network.PAIR.streams().indexOf(name.toUpperCase(Locale.ROOT)));
        }
        Channels pattern = Channels.of(List.of(name));
        List<Integer> fitting = IntStream.range(0, names.size())
                .filter(stream -> fits(pattern, names.get(stream), files.isEmpty() ? "" : files.get(stream)))
                .boxed()
                .toList();
        if (fitting.isEmpty() && elsewhere.stream().noneMatch(other -> fits(pattern, other, ""))) {
            String message = option + " names no stream: " + Converters.unknown(name, names);
            throw new UsageException(message.endsWith("?") ? message : message + ".");
        }
        return fitting;
    }

    /**
     * The name of each stream's site, by the values of {@code --site}. A stream that none names has the implied one.
     */
    UnaryOperator<String> sites(List<String> definitions) {
        Map<String, String> given = new HashMap<>();
        for (String definition : definitions) {
            String[] parts = definition.split("=", 2);
            if (!definition.equals(NO_SITES) && (parts.length < 2 || parts[0].isBlank())) {
                throw new UsageException(
                        "--site takes NAME=STREAM,STREAM or none, not " + Text.quote(definition) + ".");
            }
            for (String pattern : parts.length < 2 ? new String[0] : parts[1].split(",", -1)) {
                for (int stream : named("--site", pattern.strip())) {
                    String before = given.put(names.get(stream), parts[0].strip());
                    if (before != null && !before.equals(parts[0].strip())) {
                        throw new UsageException("--site puts " + Text.quote(names.get(stream)) + " in both "
                                + Text.quote(before) + " and " + Text.quote(parts[0].strip()) + "; give it to one.");
                    }
                }
            }
        }
        boolean implied = !definitions.contains(NO_SITES);
        return stream -> given.getOrDefault(stream, implied ? Sites.implied(stream) : stream);
    }

    private static boolean fits(Channels pattern, String stream, String file) {
        return pattern.takes(
                stream,
                Stream.concat(Stream.of(stream.split("\\.")), Stream.of(file, file.replaceFirst("\\.[^.]*$", "")))
                        .filter(alias -> !alias.isEmpty())
                        .toArray(String[]::new));
    }
}
