package io.coincide.files.waveform.hdf5;

import io.coincide.files.waveform.array.NumberType;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.Link;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.LzfFilter;
import io.jhdf.links.SoftLink;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.FilterPipelineMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * How a dataset is stored, as far as jHDF's API does not say it or says it wrongly. This rests on the library's
 * internals, and {@code JhdfUpgradeTest} fails if an upgrade changes them.
 */
final class HdfDataset {
    record Numbers(NumberType type, ByteOrder order) {}

    record Filter(int id, String name) {}

    private HdfDataset() {}

    static boolean staysInFile(Link link) {
        return link instanceof SoftLink;
    }

    /** Empty unless the values are plain numbers, or names for them such as true and false. */
    static Optional<Numbers> numbers(Dataset dataset) {
        DataType stored =
                dataset.getDataType() instanceof EnumDataType named ? named.getBaseType() : dataset.getDataType();
        if (stored instanceof FixedPoint whole) {
            return NumberType.of(whole.isSigned() ? 'i' : 'u', whole.getSize())
                    .map(type -> new Numbers(type, whole.getByteOrder()));
        }
        return stored instanceof FloatingPoint real
                ? NumberType.of('f', real.getSize()).map(type -> new Numbers(type, real.getByteOrder()))
                : Optional.empty();
    }

    /** The bytes of a dataset that lies within its own header. */
    static ByteBuffer compact(Dataset dataset) {
        return ((DatasetBase) dataset).getDataBuffer().slice();
    }

    /** In the order in which they were applied. The API gives them only if the library can undo them all. */
    static List<Filter> filters(Dataset dataset) {
        ObjectHeader header = ((DatasetBase) dataset).getHeader();
        return header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters().stream()
                        .map(filter -> new Filter(filter.getId(), String.valueOf(filter.getName())))
                        .toList()
                : List.of();
    }

    static byte[] unpackLzf(byte[] packed, int length) {
        return new LzfFilter().decode(packed, new int[] {0, 0, length});
    }

    /** In HDF5 1.10's index for one unlimited axis, the library loses count of the chunks after a hole. */
    static boolean isExtensible(ChunkedDataset chunked) {
        return chunked instanceof ChunkedDatasetV4
                && LongStream.of(chunked.getMaxSize()).filter(most -> most < 0).count() == 1;
    }

    /**
     * The stored bytes of the chunk at a corner, if it was ever written. The library fails alike for an unwritten
     * chunk and for a damaged one, but only for the damaged one does it ask the storage for bytes. It has read
     * the index of the chunks before, to give the size of the dataset.
     */
    static Optional<byte[]> chunk(ChunkedDataset chunked, int[] corner, HdfStorage storage) {
        int[] believed = indexed(chunked, corner);
        long requests = storage.requests();
        try {
            ByteBuffer buffer = chunked.getRawChunkBuffer(believed);
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            return Optional.of(bytes).filter(written -> written.length > 0);
        } catch (HdfException e) {
            if (storage.requests() == requests) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /**
     * HDF5 1.10 numbers the chunks by the largest shape that a dataset may grow to, an unlimited axis first. The
     * library numbers them by the present shape, so this is the corner at which it believes a chunk to be.
     */
    private static int[] indexed(ChunkedDataset chunked, int[] corner) {
        long[] most = chunked.getMaxSize();
        if (!(chunked instanceof ChunkedDatasetV4)
                || corner.length == 1
                || most.length < 2
                || (most[0] < 0 && most[1] < 0)) {
            return corner;
        }
        int[] chunk = chunked.getChunkDimensions();
        int slow = most[1] < 0 ? 1 : 0;
        int fast = 1 - slow;
        long number = corner[slow] / chunk[slow] * ((most[fast] - 1) / chunk[fast] + 1) + corner[fast] / chunk[fast];
        int across = (chunked.getDimensions()[1] - 1) / chunk[1] + 1;
        return new int[] {Math.toIntExact(number / across * chunk[0]), (int) (number % across) * chunk[1]};
    }
}
