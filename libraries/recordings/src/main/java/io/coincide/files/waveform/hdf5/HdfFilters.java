package io.coincide.files.waveform.hdf5;

import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Text;
import io.jhdf.api.Dataset;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Undoes what HDF5 did to a chunk before storing it. The library's own pipeline inflates without a limit, and neither
 * checks nor removes a checksum. Thread-safe.
 */
final class HdfFilters {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32_000;

    private final int[] filters;
    private final int width;
    private final int size;

    /**
     * @param width of a value
     * @param size of a chunk once it is unpacked
     */
    HdfFilters(WaveFile file, String place, Dataset dataset, int width, int size) {
        List<HdfDataset.Filter> used = HdfDataset.filters(dataset);
        for (HdfDataset.Filter filter : used) {
            if (!Set.of(DEFLATE, SHUFFLE, FLETCHER, LZF).contains(filter.id())) {
                throw file.refused("packs " + place + " with filter " + filter.id() + " ("
                        + Text.quote(filter.name())
                        + "), which is not read; convert it with h5repack -f GZIP=4");
            }
        }
        this.filters = used.stream().mapToInt(HdfDataset.Filter::id).toArray();
        this.width = width;
        this.size = size;
    }

    byte[] undo(byte[] stored) throws DataFormatException {
        byte[] bytes = stored;
        for (int i = filters.length - 1; i >= 0; i--) {
            // A checksum that was added earlier is packed with the values.
            long checksums =
                    Arrays.stream(filters, 0, i).filter(id -> id == FLETCHER).count();
            int length = size + Integer.BYTES * (int) checksums;
            bytes = switch (filters[i]) {
                case DEFLATE -> inflate(bytes, length);
                case SHUFFLE -> unshuffle(bytes);
                case FLETCHER -> verify(bytes);
                default -> lzf(bytes, length);
            };
        }
        if (bytes.length != size) {
            throw new DataFormatException("it has the wrong length");
        }
        return bytes;
    }

    private static byte[] inflate(byte[] packed, int length) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            byte[] bytes = new byte[length];
            if (inflater.inflate(bytes) < length || inflater.inflate(new byte[1]) > 0 || !inflater.finished()) {
                throw new DataFormatException("it has the wrong length");
            }
            return bytes;
        } finally {
            inflater.end();
        }
    }

    private static byte[] lzf(byte[] packed, int length) throws DataFormatException {
        try {
            return HdfDataset.unpackLzf(packed, length);
        } catch (RuntimeException e) {
            throw (DataFormatException) new DataFormatException("it is not LZF").initCause(e);
        }
    }

    /** The first bytes of all values were stored first, then the second bytes, and so on. */
    private byte[] unshuffle(byte[] shuffled) {
        byte[] bytes = shuffled.clone();
        int count = bytes.length / width;
        for (int lane = 0; lane < width; lane++) {
            for (int i = 0; i < count; i++) {
                bytes[i * width + lane] = shuffled[lane * count + i];
            }
        }
        return bytes;
    }

    /** Fletcher's two sums of 16-bit words, in which 0 and 65,535 are the same. */
    private static byte[] verify(byte[] bytes) throws DataFormatException {
        int length = bytes.length - Integer.BYTES;
        long low = 0;
        long high = 0;
        for (int i = 0; i < length; i += 2) {
            low = (low + ((bytes[i] & 0xff) << 8 | (i + 1 < length ? bytes[i + 1] & 0xff : 0))) % 0xffff;
            high += low;
        }
        ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (length < 0
                || stored.getChar(length) % 0xffff != low
                || stored.getChar(length + 2) % 0xffff != high % 0xffff) {
            throw new DataFormatException("its checksum is wrong");
        }
        return Arrays.copyOf(bytes, length);
    }
}
