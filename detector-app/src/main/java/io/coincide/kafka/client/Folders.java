package io.coincide.kafka.client;

import io.coincide.model.FailureException;
import io.coincide.model.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folders that hold a broker's data and the local state. */
public final class Folders {
    private Folders() {}

    /** A folder that is deleted, with all that is in it, when it is closed. */
    public record Temporary(Path path) implements AutoCloseable {
        @Override
        public void close() {
            delete(path);
        }
    }

    /** A new folder inside the given one, or else inside the system's. */
    public static Temporary temporary(@Nullable Path parent) {
        Path inside = create("--state-dir", parent != null ? parent : Path.of(System.getProperty("java.io.tmpdir")));
        try {
            return new Temporary(Files.createTempDirectory(inside, "coincide-"));
        } catch (IOException e) {
            throw unwritable("--state-dir", inside);
        }
    }

    public static Path create(String option, Path folder) {
        File file = folder.toFile();
        if (!(file.mkdirs() || file.isDirectory()) || !file.canWrite()) {
            throw unwritable(option, folder);
        }
        return folder.toAbsolutePath();
    }

    private static UsageException unwritable(String option, Path folder) {
        return new UsageException(folder + " is not a folder that can be written to; choose another " + option + ".");
    }

    public static void delete(Path folder) {
        try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new FailureException("Cannot delete " + folder + " (" + e + "); delete it by hand.", e);
        }
    }
}
