package io.coincide.files.waveform;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;

/** Seismic files that are written by hand, for what no tool would write. All start on the day 2020-02-01. */
public final class Seismic {
    public static final long DAY = 1_580_515_200_000_000_000L;

    private Seismic() {}

    /** Whole numbers whose steps have every size that Steim packs differently, and that a float holds exactly. */
    static double[] wander(int size) {
        Random random = new Random(size);
        double[] values = new double[size];
        for (int i = 0, bits = 0; i < size; i++) {
            bits = i % 23 == 0 ? random.nextInt(22) : bits;
            values[i] = random.nextInt(2 << bits) - (1 << bits);
        }
        return values;
    }

    /** Channel XX.STA..HHZ, with the reference time 03:04:05.678. */
    static ByteBuffer sac(ByteOrder order, float spacing, float begin, double... values) {
        ByteBuffer file = ByteBuffer.allocate(632 + 4 * values.length).order(order);
        while (file.position() < 280) {
            file.putFloat(-12345);
        }
        while (file.position() < 440) {
            file.putInt(-12345);
        }
        file.put("-12345  ".repeat(24).getBytes(US_ASCII));
        for (double value : values) {
            file.putFloat((float) value);
        }
        file.putFloat(0, spacing).putFloat(20, begin).position(280);
        file.putInt(2020).putInt(32).putInt(3).putInt(4).putInt(5).putInt(678).putInt(6);
        file.putInt(316, values.length).putInt(340, 1).putInt(420, 1);
        return file.put(440, "STA     ".getBytes(US_ASCII)).put(600, "HHZ     XX      ".getBytes(US_ASCII));
    }

    /** A record of 256 bytes in version 2, at 10 Hz, whose samples count up from {@code first}. */
    public static ByteBuffer record2(String station, String code, int millis, int first, int count) {
        ByteBuffer record = ByteBuffer.allocate(256);
        record.put(String.format("000001D %-5s  %sXX", station, code).getBytes(US_ASCII));
        record.putShort((short) 2020).putShort((short) 32).put((byte) (millis / 3_600_000));
        record.put((byte) (millis / 60_000 % 60))
                .put((byte) (millis / 1000 % 60))
                .put((byte) 0);
        record.putShort((short) (millis % 1000 * 10))
                .putShort((short) count)
                .putShort((short) 10)
                .putShort((short) 1);
        record.putInt(1).putInt(0).putShort((short) 64).putShort((short) 48);
        record.putShort((short) 1000)
                .putShort((short) 0)
                .put(new byte[] {3, 1, 8})
                .position(64);
        for (int i = 0; i < count; i++) {
            record.putInt(first + i);
        }
        return record;
    }

    /** A record in version 3 of channel XX.STA.00.HHZ, which starts 123 ns into the day. */
    public static ByteBuffer record3(int encoding, double rate, int count, byte[] data) {
        byte[] name = "FDSN:XX_STA_00_H_H_Z".getBytes(US_ASCII);
        ByteBuffer record = ByteBuffer.allocate(42 + name.length + data.length).order(ByteOrder.LITTLE_ENDIAN);
        record.put(new byte[] {'M', 'S', 3, 0})
                .putInt(123)
                .putShort((short) 2020)
                .putShort((short) 32);
        record.putInt(encoding << 24)
                .putDouble(rate)
                .putInt(count)
                .putInt(0)
                .put((byte) 1)
                .put((byte) name.length);
        record.putShort((short) 2)
                .putInt(data.length)
                .put(name)
                .put("{}".getBytes(US_ASCII))
                .put(data);
        CRC32C crc = new CRC32C();
        crc.update(record.array());
        return record.putInt(28, (int) crc.getValue());
    }

    static Path write(Path file, ByteBuffer... pieces) {
        return write(file, List.of(pieces));
    }

    static Path write(Path file, List<ByteBuffer> pieces) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pieces.forEach(piece -> bytes.writeBytes(piece.array()));
        try {
            return Files.write(file, bytes.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
