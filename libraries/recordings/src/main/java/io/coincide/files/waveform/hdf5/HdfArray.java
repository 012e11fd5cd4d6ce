package io.coincide.files.waveform.hdf5;

import io.coincide.files.waveform.array.Matrix;
import io.coincide.files.waveform.array.NumberType;
import io.coincide.files.waveform.array.Tiles;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** A dataset of numbers with one axis or two, as channels that are read piece by piece. */
final class HdfArray {
    /** Chunks that were never written take no room, so a small file could claim any length. Deflate reaches 1,032. */
    private static final int MAX_RATIO = 1100;

    private static final long FREE_BYTES = 1 << 26;

    private final HdfAccess hdf;
    private final WaveFile file;
    private final Dataset dataset;
    private final String place;
    private final NumberType type;
    private final ByteOrder order;
    private final int rank;
    private final boolean downward;
    private final long size;
    private final int channels;
    private @Nullable Matrix matrix;

    private HdfArray(HdfAccess hdf, Dataset dataset, NumberType type, ByteOrder order, boolean timeFirst) {
        this.hdf = hdf;
        this.file = hdf.file();
        this.dataset = dataset;
        this.place = "the dataset " + Text.printable(dataset.getPath());
        this.type = type;
        this.order = order;
        int[] axes = dataset.getDimensions();
        int across = axes.length == 1 ? 1 : axes[1];
        this.rank = axes.length;
        this.downward = timeFirst || rank == 1 || axes[0] >= across;
        this.size = downward ? axes[0] : across;
        this.channels = downward ? across : axes[0];
    }

    /**
     * Null unless there is such a dataset at the path.
     *
     * @param timeFirst whether time is known to be the first axis; otherwise it is the longer
     */
    static @Nullable HdfArray at(HdfAccess hdf, String path, boolean timeFirst) {
        Dataset dataset = hdf.dataset(path);
        if (dataset == null || dataset.isScalar() || dataset.getDimensions().length > 2) {
            return null;
        }
        return HdfDataset.numbers(dataset)
                .map(numbers -> new HdfArray(hdf, dataset, numbers.type(), numbers.order(), timeFirst))
                .orElse(null);
    }

    long size() {
        return size;
    }

    int channels() {
        return channels;
    }

    NumberType type() {
        return type;
    }

    String place() {
        return place;
    }

    WaveFile file() {
        return file;
    }

    UsageException damaged(String fault) {
        return file.damaged(place, fault);
    }

    String format() {
        return place + ", " + Words.of(type)
                + (channels == 1 ? "" : ", a channel in each " + (downward ? "column" : "row"));
    }

    /** One value of the first channel. */
    double get(long index) {
        double[] value = new double[1];
        matrix().values(0, index).read(value);
        return value[0];
    }

    /** Checks what the dataset claims, on the first call. That is left until it is known to be wanted. */
    Matrix matrix() {
        if (matrix == null) {
            matrix = hdf.guard(place, this::open);
        }
        return matrix;
    }

    private Matrix open() {
        requireStored(file.size());
        if (dataset.isEmpty()) {
            throw file.refused("has no readable values in " + place + "; choose another with --channels");
        }
        if (dataset instanceof ContiguousDataset plain) {
            return Matrix.plain(file, hdf.base() + plain.getDataAddress(), size, channels, downward, type, order);
        }
        if (dataset instanceof ChunkedDataset chunked) {
            return chunks(chunked)::values;
        }
        // What is left is a small dataset that lies within its own header.
        ByteBuffer compact = HdfDataset.compact(dataset).order(order);
        if (compact.limit() < dataset.getSizeInBytes()) {
            throw damaged("its values are not all there");
        }
        Tiles.Shape shape = new Tiles.Shape((int) size, channels, downward);
        return new Tiles(channels, shape, type, (sample, channel) -> Optional.of(compact))::values;
    }

    private void requireStored(long stored) {
        long claimed = Math.multiplyExact(size * channels, type.bytes());
        if (claimed > FREE_BYTES && claimed / MAX_RATIO > stored) {
            throw damaged("it claims " + Words.count(size * channels, "value") + ", far more than are stored");
        }
    }

    private Tiles chunks(ChunkedDataset chunked) {
        requireStored(dataset.getStorageInBytes());
        int[] axes = chunked.getChunkDimensions();
        int across = rank == 1 ? 1 : axes[1];
        long bytes = Math.multiplyExact((long) axes[0] * across, type.bytes());
        if (axes[0] < 1 || across < 1) {
            throw damaged("its chunks are empty");
        }
        if (bytes > HdfStorage.MAX_PIECE) {
            throw file.refused("has chunks of " + Words.count(bytes, "byte") + " in " + place
                    + ", too large for this memory; make them smaller with h5repack, or give Java more with -Xmx");
        }
        HdfFilters filters = new HdfFilters(file, place, chunked, type.bytes(), (int) bytes);
        Tiles.Shape shape = downward ? new Tiles.Shape(axes[0], across, true) : new Tiles.Shape(across, axes[0], false);
        return new Tiles(channels, shape, type, (sample, channel) -> load(chunked, filters, (int) sample, channel));
    }

    private Optional<ByteBuffer> load(ChunkedDataset chunked, HdfFilters filters, int sample, int channel) {
        int[] corner =
                rank == 1 ? new int[] {sample} : downward ? new int[] {sample, channel} : new int[] {channel, sample};
        String chunk = place + ", in the chunk from sample " + Words.count(sample);
        Optional<byte[]> stored = hdf.chunk(chunk, chunked, corner);
        if (stored.isEmpty() && HdfDataset.isExtensible(chunked)) {
            throw file.refused("has unwritten values in " + chunk + ", which in a dataset that can grow are not"
                    + " read; copy it to a new file with h5py's defaults");
        }
        return stored.map(bytes -> {
            try {
                return ByteBuffer.wrap(filters.undo(bytes)).order(order);
            } catch (DataFormatException e) {
                throw file.damaged(chunk, "it cannot be unpacked (" + e.getMessage() + ")");
            }
        });
    }
}
