package io.coincide.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A digitiser's counts of Gaussian noise, less than a day long, which can be written in two formats. */
final class RawRecording {
    static final int HERTZ = 1000;
    static final String FILTER = "bandpass:20:124,stalta:0.01:0.25";

    private static final int RECORD = 512;
    private static final int FRAME = 64;

    private final String station;
    private final int[] counts;

    RawRecording(int stream, int samples) {
        station = "S" + stream;
        SplittableRandom random = new SplittableRandom(stream);
        counts = new int[samples];
        Arrays.setAll(counts, i -> (int) Math.rint(200 * random.nextGaussian()));
    }

    /** As doubles, which SciPy need not convert. */
    Path writeNpy(Path folder) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + counts.length + ",)}";
        ByteBuffer file =
                ByteBuffer.allocate(128 + Double.BYTES * counts.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) 0x93).put("NUMPY\1\0".getBytes(US_ASCII)).putShort((short) 118);
        file.put(String.format("%-117s\n", header).getBytes(US_ASCII));
        Arrays.stream(counts).forEach(file::putDouble);
        return Files.write(folder.resolve(station + ".npy"), file.array());
    }

    /** As a digitiser sends it: version 2, in records of 512 bytes, compressed by Steim 2. */
    Path writeMiniSeed(Path folder) throws IOException {
        Path file = folder.resolve(station + ".mseed");
        byte[] name = String.format("000001D %-5s  GHZXX", station).getBytes(US_ASCII);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (int from = 0, to; from < counts.length; from = to) {
                ByteBuffer record = ByteBuffer.allocate(RECORD).put(name);
                to = compress(from, record);
                int second = from / HERTZ;
                record.putShort((short) 2020).putShort((short) 1);
                record.put(new byte[] {(byte) (second / 3600), (byte) (second / 60 % 60), (byte) (second % 60), 0});
                record.putShort((short) (from % HERTZ * 10)).putShort((short) (to - from));
                record.putShort((short) HERTZ).putShort((short) 1);
                record.putInt(1).putInt(0).putShort((short) FRAME).putShort((short) 48);
                record.putShort((short) 1000).putShort((short) 0).put(new byte[] {11, 1, 9});
                out.write(record.array());
            }
        }
        return file;
    }

    /** Fills a record's frames with up to four steps in a word, and returns the first sample that is left over. */
    private int compress(int from, ByteBuffer record) {
        int next = from;
        for (int at = FRAME + 12; at < RECORD && next < counts.length; at += at % FRAME == FRAME - 4 ? 8 : 4) {
            int steps = 4;
            while (!fits(next, steps)) {
                steps--;
            }
            int word = steps % 4;
            for (int i = 0; i < steps; i++) {
                word = word << bits(steps) | (step(next++) & ~(-1 << bits(steps)));
            }
            int codes = at - at % FRAME;
            record.putInt(at, word).putInt(codes, record.getInt(codes) | (steps == 4 ? 1 : 2) << (30 - at % FRAME / 2));
        }
        record.putInt(FRAME + 4, counts[from]).putInt(FRAME + 8, counts[next - 1]);
        return next;
    }

    private boolean fits(int from, int steps) {
        for (int i = from; i < from + steps; i++) {
            if (i == counts.length || Math.abs(step(i)) >= 1 << (bits(steps) - 1)) {
                return false;
            }
        }
        return true;
    }

    private static int bits(int steps) {
        return steps == 4 ? 8 : 30 / steps;
    }

    private int step(int index) {
        return index == 0 ? 0 : counts[index] - counts[index - 1];
    }
}
