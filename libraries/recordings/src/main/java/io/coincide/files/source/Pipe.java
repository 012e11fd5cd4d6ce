package io.coincide.files.source;

import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A pipe that may never end. Its start is gathered in a temporary file while it is judged, and is then read again,
 * followed by what comes. A read cannot be given a time limit, so a thread of its own does them.
 */
public final class Pipe implements AutoCloseable {
    private static final int CHUNK = 1 << 16;
    private static final int HEAD = 1 << 18;
    private static final byte[] END = {};

    private final @Nullable Path path;
    private final FileChannel gathered = ScratchFiles.open();
    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(16);
    private final Thread reader;
    private volatile @Nullable IOException failure;
    private long size;
    private boolean ended;

    /** "-" is standard input. */
    public Pipe(Path file) {
        path = file.toString().equals(Source.STANDARD_INPUT) ? null : file;
        reader = new Thread(this::readAll, "pipe");
        reader.setDaemon(true);
        reader.start();
    }

    /** Whether a file is a pipe or a device, as opposed to one that can be read twice. */
    public static boolean isOne(Path file) {
        return file.toString().equals(Source.STANDARD_INPUT)
                ? !Files.isRegularFile(Path.of("/dev/stdin"))
                : Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private void readAll() {
        try {
            try (InputStream in = path == null ? System.in : Files.newInputStream(path)) {
                byte[] bytes = new byte[CHUNK];
                for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
                    chunks.put(Arrays.copyOf(bytes, count));
                }
            } catch (IOException e) {
                failure = e;
            }
            chunks.put(END);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** The next bytes, if any come in so many nanoseconds. */
    private byte[] take(long nanos) {
        try {
            byte[] chunk = ended ? null : chunks.poll(nanos, TimeUnit.NANOSECONDS);
            ended |= chunk != null && chunk.length == 0;
            IOException fault = failure;
            if (ended && fault != null) {
                throw unreadable(fault);
            }
            return chunk == null ? END : chunk;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Gathers what comes for a time, or until the end. */
    public void gather(Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        for (long left = time.toNanos(); left > 0 && !ended; left = deadline - System.nanoTime()) {
            size = ScratchFiles.append(gathered, ByteBuffer.wrap(take(left)));
        }
    }

    public boolean hasEnded() {
        return ended;
    }

    /** The first of the bytes that have been gathered. */
    public byte[] head() {
        return ScratchFiles.read(new FileSlice(gathered, 0, size), HEAD);
    }

    public boolean isCompressed() {
        return Source.startsWith(head(), Source.GZIP);
    }

    /** All its bytes from the first on. A read returns as soon as there are any. Call it once. */
    public InputStream stream() {
        return new SequenceInputStream(new FileSlice(gathered, 0, size), new InputStream() {
            private ByteBuffer chunk = ByteBuffer.wrap(END);

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int from, int most) {
                chunk = chunk.hasRemaining() ? chunk : ByteBuffer.wrap(take(Long.MAX_VALUE));
                int count = Math.min(most, chunk.remaining());
                chunk.get(into, from, count);
                return count == 0 && ended ? -1 : count;
            }
        });
    }

    /** Bytes under its name, as a file. This waits for their end. */
    public Source as(InputStream bytes) {
        try {
            return Source.copy(path, bytes);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public String name() {
        return Source.name(path);
    }

    public UsageException unreadable(IOException cause) {
        return Source.unreadable(name(), cause);
    }

    @Override
    public void close() {
        reader.interrupt();
        ScratchFiles.close(gathered);
    }
}
