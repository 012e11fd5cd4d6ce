package io.coincide.files;

import io.coincide.files.source.Recording;
import io.coincide.files.table.TableRecording;
import io.coincide.model.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives streams distinct names. Those that share one take on the least that tells them apart. */
final class StreamNames {
    private static final int MAX_FOLDERS = 4;

    private StreamNames() {}

    static List<String> of(List<Recording> streams) {
        Map<String, Function<Recording, String>> namers = new HashMap<>();
        streams.stream()
                .collect(Collectors.groupingBy(Recording::stream))
                .forEach((name, alike) -> namers.put(name, namer(alike)));
        List<String> names = new ArrayList<>();
        for (Recording stream : streams) {
            String name =
                    namers.getOrDefault(stream.stream(), Recording::stream).apply(stream);
            while (names.contains(name)) {
                name += "#" + (names.size() + 1);
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    private static Function<Recording, String> namer(List<Recording> alike) {
        List<Function<Recording, String>> ways = new ArrayList<>(List.of(Recording::stream));
        if (alike.stream().map(Recording::name).distinct().count() == 1) {
            ways.add(stream -> stream.valueName().isEmpty() ? stream.stream() : Text.printable(stream.valueName()));
        }
        IntStream.range(0, MAX_FOLDERS).forEach(folders -> ways.add(stream -> withFile(stream, folders)));
        ways.add(Recording::shortName);
        return ways.stream()
                .filter(way -> alike.stream().map(way).distinct().count() == alike.size())
                .findFirst()
                .orElse(Recording::stream);
    }

    private static String withFile(Recording stream, int folders) {
        String stem = TableRecording.stem(stream.shortName());
        StringBuilder name = new StringBuilder(stem.equals(stream.stream()) ? stem : stem + "." + stream.stream());
        Path folder = stream.path()
                .map(path -> path.toAbsolutePath().normalize().getParent())
                .orElse(null);
        for (int i = 0; i < folders && folder != null && folder.getFileName() != null; i++) {
            name.insert(0, Text.printable(folder.getFileName().toString()) + "/");
            folder = folder.getParent();
        }
        return name.toString();
    }
}
