package io.coincide.files.waveform;

import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.links.SoftLink;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An HDF5 file through jHDF, which trusts the lengths and addresses that it reads. So every use of the library goes
 * through {@link #guard}, one at a time, and links to other files are never followed.
 */
final class HdfAccess {
    /** A sound file is not read many times over in one step; one whose pointers form a ring is. */
    private static final int MAX_PASSES = 16;

    private static final long SPARE_BYTES = 1 << 20;

    private final WaveFile file;
    private final SortedMap<String, Node> nodes = new TreeMap<>();
    private final Map<String, String> links = new HashMap<>();
    private final long base;
    private long allowance;

    /** @param base where the signature is, from which addresses count */
    HdfAccess(WaveFile file, long base) {
        this.file = file;
        this.base = base;
        FileChannel channel = new FileChannelFromSeekableByteChannel(new Bytes());
        long end = guard(
                "its header", () -> Superblock.readSuperblock(channel, base).getEndOfFileAddress());
        if (end > file.size()) {
            throw file.cutShort("its header says that it has " + Words.count(end, "byte"));
        }
        guard("its list of datasets", () -> visit("", new HdfFile(channel), new HashSet<>()));
    }

    private Group visit(String path, Group group, Set<Long> seen) {
        nodes.put(path, group);
        for (Node child : seen.add(group.getAddress()) ? group.getChildren().values() : Set.<Node>of()) {
            String below = child(path, child.getName());
            if (child instanceof SoftLink link) {
                String target = link.getTargetPath();
                links.put(below, target.startsWith("/") ? target.substring(1) : child(path, target));
            } else if (child instanceof Group inner) {
                visit(below, inner, seen);
            } else if (child instanceof Dataset) {
                nodes.put(below, child);
            }
        }
        return group;
    }

    static String child(String path, String name) {
        return path.isEmpty() ? name : path + "/" + name;
    }

    static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    WaveFile file() {
        return file;
    }

    long base() {
        return base;
    }

    /** The groups and datasets by their paths, which have no slash in front. */
    SortedMap<String, Node> nodes() {
        return nodes;
    }

    /** The dataset at a path, or where a link at that path leads. */
    @Nullable
    Dataset dataset(String path) {
        return nodes.get(links.getOrDefault(path, path)) instanceof Dataset dataset ? dataset : null;
    }

    /** Turns whatever a damaged file does to the library, a vast array or an endless descent too, into a message. */
    synchronized <T> T guard(String place, Supplier<T> step) {
        allowance = MAX_PASSES * file.size() + SPARE_BYTES;
        try {
            return step.get();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof UsageException own) {
                    throw own;
                }
                if (cause instanceof UnsupportedHdfException) {
                    throw file.refused("uses a part of HDF5 that is not read, at " + place + " ("
                            + Text.quote(String.valueOf(cause.getMessage())) + "); copy the dataset to a new file");
                }
            }
            throw file.damaged(
                    place,
                    e instanceof OutOfMemoryError
                            ? "it claims more memory than Java has"
                            : "HDF5's structures there make no sense");
        }
    }

    private final class Bytes implements SeekableByteChannel {
        private long position;

        @Override
        public int read(ByteBuffer into) throws IOException {
            int length = (int) Math.min(into.remaining(), file.size() - position);
            allowance -= Math.max(length, 1);
            if (allowance < 0) {
                throw new IOException("the same bytes are read again and again");
            }
            if (position >= file.size()) {
                return -1;
            }
            file.source().read(position, into.slice(into.position(), length));
            into.position(into.position() + length);
            position += length;
            return length;
        }

        @Override
        public long position() {
            return position;
        }

        @Override
        public SeekableByteChannel position(long to) {
            position = to;
            return this;
        }

        @Override
        public long size() {
            return file.size();
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {
            // The streams close the source.
        }
    }
}
