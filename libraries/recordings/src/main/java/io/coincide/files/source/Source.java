package io.coincide.files.source;

import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a recording, which can be read any number of times and are the same each time: a pipe is copied to a
 * temporary file, and what is appended to a file after it was opened is left out. Gzip is undone on the way.
 */
public final class Source implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    static final String GZIP = "\u001f\u008b";
    static final String STANDARD_INPUT = "-";

    private final @Nullable Path path;
    private final FileChannel channel;
    private final long size;
    private final boolean gzip;
    private final AtomicInteger users = new AtomicInteger(1);
    private volatile FileSlice newest;

    private Source(@Nullable Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        this.size = channel.size();
        this.newest = new FileSlice(channel, 0, size);
        this.gzip = startsWith(newest.readNBytes(2), GZIP);
    }

    public static Source open(Path file) {
        String name = name(file);
        try {
            if (name.equals(STANDARD_INPUT)) {
                return copy(null, System.in);
            }
            if (Files.isDirectory(file)) {
                throw new UsageException(name + " is a folder; name a file in it.");
            }
            if (Files.isRegularFile(file)) {
                return new Source(file, FileChannel.open(file));
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return copy(file, pipe);
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static boolean same(Path x, Path y) {
        try {
            return Files.isSameFile(x, y);
        } catch (IOException e) {
            // Opening the one that is missing gives the better message.
            return false;
        }
    }

    static Source copy(@Nullable Path path, InputStream in) throws IOException {
        FileChannel copy = ScratchFiles.open();
        try {
            byte[] bytes = new byte[BUFFER];
            int count = in.readNBytes(bytes, 0, BUFFER);
            // A device that never ends would otherwise fill the disk.
            if (count == BUFFER && ByteBuffer.wrap(bytes).equals(ByteBuffer.allocate(BUFFER))) {
                throw Encoding.binary(name(path));
            }
            for (; count > 0; count = in.readNBytes(bytes, 0, BUFFER)) {
                ScratchFiles.append(copy, ByteBuffer.wrap(bytes, 0, count));
            }
            return new Source(path, copy);
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** The same source for one more user, who closes it too. */
    public Source share() {
        users.incrementAndGet();
        return this;
    }

    /** The content as a source that is not compressed, which the caller closes. */
    public Source unpacked() {
        if (!gzip) {
            return share();
        }
        try (InputStream in = stream()) {
            return copy(path, in);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The bytes as they are stored. */
    public FileSlice raw() {
        FileSlice slice = new FileSlice(channel, 0, size);
        newest = slice;
        return slice;
    }

    /** The stored bytes, for a library that wants a channel. It must not be closed. */
    public FileChannel channel() {
        return channel;
    }

    /** Fills a buffer with the stored bytes from a position on. Any number of threads may do so at once. */
    public void read(long position, ByteBuffer into) {
        try {
            if (position < 0 || position > size - into.remaining()) {
                throw new EOFException();
            }
            for (long at = position; into.hasRemaining(); ) {
                int count = channel.read(into, at);
                if (count < 0) {
                    throw new IOException("it became shorter while it was being read");
                }
                at += count;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public InputStream stream() throws IOException {
        return gzip ? new Unpacking(raw(), BUFFER) : raw();
    }

    public byte[] head() {
        try (InputStream in = stream()) {
            return in.readNBytes(BUFFER);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Each character of the signature stands for the byte of its number. */
    public static boolean startsWith(byte[] head, String signature) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(signature);
    }

    /** Null for standard input. */
    public @Nullable Path path() {
        return path;
    }

    public String name() {
        return name(path);
    }

    public String shortName() {
        return name(path == null ? null : path.getFileName());
    }

    static String name(@Nullable Path path) {
        return path == null ? "standard input" : Text.printable(path.toString());
    }

    public long size() {
        return size;
    }

    /** How many stored bytes the newest stream has read. */
    public long position() {
        return newest.tell();
    }

    public UsageException unreadable(IOException cause) {
        return unreadable(name(), cause);
    }

    static UsageException unreadable(String name, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file; check the path";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission is denied; check who may read it";
        } else if (cause instanceof EOFException) {
            reason = "it is cut short; copy or download it again";
        } else if (cause instanceof ZipException) {
            reason = "its gzip data is damaged; copy or download it again";
        } else {
            reason = Text.printable(String.valueOf(cause.getMessage()));
        }
        return new UsageException("Cannot read " + name + ": " + reason + ".", cause);
    }

    @Override
    public void close() {
        try {
            if (users.decrementAndGet() == 0) {
                channel.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
