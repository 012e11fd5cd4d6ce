package io.coincide.files.waveform.seed;

import io.coincide.files.waveform.array.NumberType;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * A miniSEED record of either version, as a view of bytes that are soon overwritten.
 *
 * @param bytes the whole record
 * @param start nanoseconds since 1970
 * @param data the samples, in their byte order
 */
record SeedRecord(int version, ByteBuffer bytes, long start, double hertz, int count, int encoding, ByteBuffer data) {
    static final int TEXT = 0;
    static final int STEIM_1 = 10;
    private static final int STEIM_2 = 11;
    private static final int OPAQUE = 100;
    private static final int CRC = 28;

    int length() {
        return bytes.capacity();
    }

    /** Logs and the like have text, or no rate. */
    boolean isWaveform() {
        return encoding != TEXT && encoding != OPAQUE && hertz != 0;
    }

    static boolean isSteim(int encoding) {
        return encoding == STEIM_1 || encoding == STEIM_2;
    }

    /** Stands for the channel; {@link #label} is dearer. */
    String key() {
        byte[] key = new byte[version == 2 ? 12 : Byte.toUnsignedInt(bytes.get(33))];
        bytes.get(version == 2 ? 8 : 40, key);
        return new String(key, StandardCharsets.ISO_8859_1);
    }

    Label label() {
        if (version == 3) {
            return Label.seismic(key());
        }
        return Label.seismic(
                WaveFile.text(bytes, 18, 2),
                WaveFile.text(bytes, 8, 5),
                WaveFile.text(bytes, 13, 2),
                WaveFile.text(bytes, 15, 3));
    }

    String format() {
        NumberType type = plainType();
        String other = isSteim(encoding) ? "Steim " + steimLevel() : "encoding " + encoding;
        return "miniSEED " + version + ", " + (type == null ? other : Words.of(type));
    }

    private int steimLevel() {
        return encoding - STEIM_1 + 1;
    }

    private @Nullable NumberType plainType() {
        return switch (encoding) {
            case 1, 32 -> NumberType.INT16;
            case 2 -> NumberType.INT24;
            case 3 -> NumberType.INT32;
            case 4 -> NumberType.FLOAT32;
            case 5 -> NumberType.FLOAT64;
            default -> null;
        };
    }

    boolean isDecodable() {
        return isSteim(encoding) || plainType() != null;
    }

    /** The most samples that its data could hold. */
    long capacity() {
        NumberType type = plainType();
        if (type != null) {
            return data.capacity() / type.bytes();
        }
        long words = data.capacity() / Steim.FRAME_BYTES * 15L;
        return isSteim(encoding) ? words * Steim.MOST_IN_A_WORD : data.capacity();
    }

    void decode(Steim steim, double[] out, int from) throws DataFormatException {
        if (version == 3 && checksum() != bytes.getInt(CRC)) {
            throw new DataFormatException("its checksum is wrong");
        }
        NumberType type = plainType();
        if (type == null) {
            steim.decode(steimLevel(), data, out, from, count);
        } else {
            type.decode(data, 0, type.bytes(), out, from, from + count);
        }
    }

    /** It covers the record with zeros in its own place. */
    private int checksum() {
        CRC32C crc = new CRC32C();
        crc.update(bytes.slice(0, CRC));
        crc.update(new byte[Integer.BYTES]);
        crc.update(bytes.slice(CRC + Integer.BYTES, length() - CRC - Integer.BYTES));
        return (int) crc.getValue();
    }
}
