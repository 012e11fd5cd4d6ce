package io.coincide.files.waveform.simple;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.source.Source;
import io.coincide.files.waveform.array.Matrix;
import io.coincide.files.waveform.array.NumberType;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Text;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * NumPy's .npy: a signature, a Python dictionary with the type, order and shape, and the numbers. Of two axes, the
 * longer is time. That is too little to take a library for.
 */
public final class Npy {
    private static final String SIGNATURE = "\223NUMPY";
    private static final int MAX_HEADER = 1 << 16;
    private static final String HEADER = "the NumPy header";
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]: *['\"]?(\\[|[^'\"]*)");
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)([iufb])([1248])");
    private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *\\(([\\dL, ]*)\\)");
    private static final Pattern LENGTH = Pattern.compile("\\d+");

    private Npy() {}

    public static boolean recognises(byte[] head) {
        return Source.startsWith(head, SIGNATURE);
    }

    public static List<Trace> read(WaveFile file) {
        ByteBuffer start = file.read(0, 12, LITTLE_ENDIAN, HEADER);
        int at = start.get(6) == 1 ? 10 : 12;
        long length = at == 10 ? start.getChar(8) : Integer.toUnsignedLong(start.getInt(8));
        file.require(at, length, HEADER);
        String header = ISO_8859_1
                .decode(file.read(at, (int) Math.min(length, MAX_HEADER), LITTLE_ENDIAN, HEADER))
                .toString();
        String descr = field(file, header, DESCR, "type");
        Matcher parts = TYPE.matcher(descr);
        NumberType type = parts.matches()
                ? NumberType.of(parts.group(2).replace('b', 'u').charAt(0), Integer.parseInt(parts.group(3)))
                        .orElse(null)
                : null;
        if (type == null) {
            throw file.refused("is a NumPy array of " + (descr.equals("[") ? "records" : Text.quote(descr))
                    + "; save an array of real numbers");
        }
        long[] axes = axes(file, field(file, header, SHAPE, "shape"));
        boolean downward = axes[0] >= axes[1];
        long size = Math.max(axes[0], axes[1]);
        long width = Math.min(axes[0], axes[1]);
        if (width == 0) {
            return List.of();
        }
        int channels = (int) Math.min(width, Integer.MAX_VALUE);
        boolean interleaved = downward == field(file, header, FORTRAN, "order").equals("False");
        ByteOrder order = descr.startsWith(">") ? BIG_ENDIAN : LITTLE_ENDIAN;
        Matrix matrix = Matrix.plain(file, at + length, size, channels, interleaved, type, order);
        String format = "NumPy, " + Words.of(type)
                + (channels == 1 ? "" : ", a channel in each " + (downward ? "column" : "row"));
        return IntStream.range(0, channels)
                .mapToObj(i -> new Trace(
                        Label.of(file, i, channels), format, List.of(Segment.counted(size, () -> matrix.values(i, 0)))))
                .toList();
    }

    private static String field(WaveFile file, String header, Pattern pattern, String what) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw file.damaged("its header", "the array's " + what + " is not given");
        }
        return matcher.group(1);
    }

    /** Rows and columns. An axis of length 1 does not count. */
    private static long[] axes(WaveFile file, String shape) {
        long[] axes = LENGTH.matcher(shape)
                .results()
                .mapToLong(digits -> digits.group().length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits.group()))
                .filter(length -> length != 1)
                .toArray();
        if (axes.length > 2) {
            throw file.refused("is a NumPy array with " + axes.length + " axes; reshape it to samples by channels");
        }
        return new long[] {axes.length > 0 ? axes[0] : 1, axes.length > 1 ? axes[1] : 1};
    }
}
