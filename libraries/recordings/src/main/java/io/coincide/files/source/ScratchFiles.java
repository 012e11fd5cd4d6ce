package io.coincide.files.source;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.coincide.model.FailureException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** Temporary files. On Unix they lose their name as they are opened, so not even a killed process leaves one behind. */
public final class ScratchFiles {
    private ScratchFiles() {}

    public static FileChannel open() {
        try {
            return FileChannel.open(Files.createTempFile("coincide-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Returns the file's new size. */
    public static long append(FileChannel file, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return file.position();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** At most so many of the slice's next bytes. */
    public static byte[] read(FileSlice slice, int most) {
        try {
            return slice.readNBytes(Math.min(most, slice.available()));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public static void close(FileChannel file) {
        try {
            file.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static FailureException failure(IOException cause) {
        return new FailureException(
                "Cannot use a temporary file in " + System.getProperty("java.io.tmpdir") + " (" + cause.getMessage()
                        + "); make room there, or name another folder with the Java option -Djava.io.tmpdir.",
                cause);
    }
}
