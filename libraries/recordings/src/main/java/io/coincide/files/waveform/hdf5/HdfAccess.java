package io.coincide.files.waveform.hdf5;

import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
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
    private static final int MAX_PATH = 1024;

    private final WaveFile file;
    private final SortedMap<String, Node> nodes = new TreeMap<>();
    private final Map<String, String> links = new HashMap<>();
    private final HdfStorage storage;

    /** @param base where the signature is, from which addresses count */
    HdfAccess(WaveFile file, long base) {
        this.file = file;
        this.storage = translate(file, "its header", () -> new HdfStorage(file, base));
        visit("", guard("its header", storage::open), new HashSet<>());
    }

    private void visit(String path, Group group, Set<Long> seen) {
        nodes.put(path, group);
        if (!seen.add(group.getAddress())) {
            return;
        }
        String place = "the group " + Text.quote("/" + path);
        if (path.length() > MAX_PATH) {
            throw file.damaged(place, "its path is too long");
        }
        for (Node child : guard(place, group::getChildren).values()) {
            String below = child(path, child.getName());
            if (child instanceof Link link && HdfDataset.staysInFile(link)) {
                String target = link.getTargetPath();
                links.put(below, target.startsWith("/") ? target.substring(1) : child(path, target));
            } else if (child instanceof Group inner) {
                visit(below, inner, seen);
            } else if (child instanceof Dataset) {
                nodes.put(below, child);
            }
        }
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
        return storage.getUserBlockSize();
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

    /** The value of a dataset that has just one; else null. */
    @Nullable
    Object single(String path) {
        Dataset dataset = dataset(path);
        return dataset != null && dataset.getSize() == 1 ? first(dataset.getData()) : null;
    }

    /** Likewise, of an attribute. */
    @Nullable
    Object attribute(String path, String name) {
        Node node = nodes.getOrDefault(path, dataset(path));
        Attribute attribute = node == null ? null : node.getAttribute(name);
        return attribute == null || attribute.getSize() != 1 ? null : first(attribute.getData());
    }

    private static @Nullable Object first(@Nullable Object data) {
        return data != null && data.getClass().isArray() ? first(Array.get(data, 0)) : data;
    }

    /** The stored bytes of the chunk at a corner, if it was ever written. */
    Optional<byte[]> chunk(String place, ChunkedDataset chunked, int[] corner) {
        return guard(place, () -> HdfDataset.chunk(chunked, corner, storage));
    }

    /** Turns whatever a damaged file does to the library, an endless descent too, into a message. */
    synchronized <T> T guard(String place, Supplier<T> step) {
        storage.renew();
        return translate(file, place, step);
    }

    private static <T> T translate(WaveFile file, String place, Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof UsageException own) {
                    throw own;
                }
                if (cause instanceof UnsupportedHdfException) {
                    throw file.refused("uses a part of HDF5 that is not read, at " + place + " ("
                            + Text.quote(String.valueOf(cause.getMessage())) + "); copy the dataset to a new file");
                }
            }
            throw file.refused("is damaged at " + place + ", or uses a part of HDF5 that is not read. Copy or download"
                    + " it again; if h5py reads it, copy what you need to a new file with h5py's defaults");
        }
    }
}
