package io.coincide.kafka.application;

import io.coincide.kafka.client.Folders;
import io.coincide.model.FailureException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.streams.KafkaStreams;
import org.rocksdb.NativeLibraryLoader;

/**
 * The folder with an instance's copy of the state, and how old that may be.
 *
 * <p>At a start, the copy is brought up to date from the changelog. That keeps the mark of a deletion only for a time,
 * so a copy that is older would keep what has been deleted since. A file in the folder has the time at which the copy
 * was last known to be current. Streams' {@code state.cleanup.dir.max.age.ms} goes by the time of a task's folder,
 * which neither a commit nor a clean stop renews, and so would throw away a current copy too.
 */
final class LocalState {
    private static final long LONGEST_CLEANUP_MILLIS = Duration.ofMinutes(10).toMillis();

    private final Path folder;
    private final Path stamp;
    private final long marksKeptMillis;

    /** Creates the folder, and loads RocksDB. */
    LocalState(Path folder, Duration marksKept) {
        this.folder = Folders.create("--state-dir", folder);
        stamp = this.folder.resolve("current");
        marksKeptMillis = marksKept.toMillis();
        loadRocksDb();
    }

    Path folder() {
        return folder;
    }

    /** The files of a task that has moved away stay for up to twice this, and age while the rest is current. */
    long cleanupMillis() {
        return Math.max(1000, Math.min(LONGEST_CLEANUP_MILLIS, marksKeptMillis / 4));
    }

    /** To be called before Streams starts. A copy of unknown age, as from an earlier release, counts as too old. */
    void discardIfOld(KafkaStreams streams) {
        if (isOld()) {
            streams.cleanUp();
            mark();
        }
    }

    /** To be called while the instance works. A copy that was once too old stays so, until the next start. */
    void keepCurrent() {
        if (!isOld()) {
            mark();
        }
    }

    private boolean isOld() {
        return !Files.exists(stamp)
                || Math.abs(System.currentTimeMillis() - stamp.toFile().lastModified()) >= marksKeptMillis / 2;
    }

    private void mark() {
        try {
            Files.writeString(stamp, Instant.now() + "\n");
        } catch (IOException e) {
            throw new FailureException("Cannot write to " + folder + " (" + e + "); check the disk of --state-dir.", e);
        }
    }

    /** Left to itself, RocksDB unpacks its library under a new name each time, and every crash leaves one behind. */
    private void loadRocksDb() {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        } catch (IOException | RuntimeException | UnsatisfiedLinkError e) {
            throw new FailureException(
                    "Could not load RocksDB from " + folder + " (" + e.getMessage() + "); choose a --state-dir from"
                            + " which programs may run.",
                    e);
        }
    }
}
