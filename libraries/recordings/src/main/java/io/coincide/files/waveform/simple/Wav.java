package io.coincide.files.waveform.simple;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.waveform.array.Matrix;
import io.coincide.files.waveform.array.NumberType;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.files.waveform.trace.Window;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/**
 * WAV, with its big-endian (RIFX) and its long (RF64) form. Whole numbers keep their stored size. The JDK's reader
 * knows neither form, needs the desktop module, and ends a file that is cut short without a word.
 */
public final class Wav {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;
    private static final long UNKNOWN = 0xffff_ffffL;

    /** A program that writes to a pipe cannot go back to the header, and gives a length of this or more. */
    private static final long OPEN_ENDED = 0x7fff_0000L;

    private Wav() {}

    public static boolean recognises(byte[] head) {
        return head.length >= 12
                && List.of("RIFF", "RIFX", "RF64", "BW64").contains(new String(head, 0, 4, ISO_8859_1))
                && new String(head, 8, 4, ISO_8859_1).equals("WAVE");
    }

    public static List<Trace> read(WaveFile file) {
        ByteOrder order = file.read(0, 4, BIG_ENDIAN, "the header").get(3) == 'X' ? BIG_ENDIAN : LITTLE_ENDIAN;
        Window window = new Window(file);
        ByteBuffer format = null;
        long longLength = UNKNOWN;
        for (long at = 12; ; ) {
            ByteBuffer chunk = window.view(at, 8, order, "the next chunk");
            long length = Integer.toUnsignedLong(chunk.getInt(4));
            switch (WaveFile.text(chunk, 0, 4)) {
                case "fmt" -> format = file.read(at + 8, (int) Math.min(length, 40), order, "the format");
                case "ds64" ->
                    longLength = file.read(at + 8, 16, order, "the lengths").getLong(8);
                case "data" -> {
                    if (format == null || format.limit() < 16) {
                        throw file.damaged(at, "no format comes before the data");
                    }
                    return traces(file, format, at + 8, length == UNKNOWN ? longLength : length);
                }
                default -> {}
            }
            at += 8 + length + length % 2;
        }
    }

    private static List<Trace> traces(WaveFile file, ByteBuffer format, long position, long claimed) {
        int channels = format.getChar(2);
        int frame = format.getChar(12);
        int hertz = format.getInt(4);
        if (channels == 0 || frame == 0 || hertz <= 0 || hertz > 1_000_000_000) {
            throw file.damaged("its format", "it has " + Words.count(channels, "channel") + " at " + hertz + " Hz");
        }
        NumberType type = type(file, format, frame % channels == 0 ? frame / channels : 0);
        long length = claimed;
        if (claimed >= OPEN_ENDED && file.isPipe()) {
            length = Math.min(claimed, file.size() - position);
        }
        file.require(position, length, "the data");
        long size = length / frame;
        if (size == 0) {
            return List.of();
        }
        Matrix matrix = Matrix.plain(file, position, size, channels, true, type, format.order());
        Time zero = new Time(0, Time.Notation.SECONDS, 0);
        SampleRate rate = SampleRate.of(hertz);
        return IntStream.range(0, channels)
                .mapToObj(i -> new Trace(
                        Label.of(file, i, channels),
                        "WAV, " + Words.of(type),
                        List.of(Segment.regular(zero, rate, size, () -> centred(matrix.values(i, 0), type)))))
                .toList();
    }

    private static NumberType type(WaveFile file, ByteBuffer format, int bytes) {
        // Big-endian writers differ on which half of the subformat's first word holds the code.
        int code = format.getChar(0) == EXTENSIBLE && format.limit() >= 28
                ? format.getChar(24) | format.getChar(26)
                : format.getChar(0);
        if (code != PCM && code != FLOAT) {
            throw file.refused(
                    "is a WAV file in a compressed or unknown encoding (" + code + "); convert it to PCM, as with sox");
        }
        return NumberType.of(code == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i', bytes)
                .orElseThrow(() -> file.damaged(
                        "its format",
                        "it has " + Words.count(format.getChar(2), "channel") + " in frames of "
                                + Words.count(format.getChar(12), "byte")));
    }

    /** In 8 bits, silence is stored as 128. */
    private static Values centred(Values values, NumberType type) {
        if (type != NumberType.UINT8) {
            return values;
        }
        return into -> {
            values.read(into);
            for (int i = 0; i < into.length; i++) {
                into[i] -= 128;
            }
        };
    }
}
