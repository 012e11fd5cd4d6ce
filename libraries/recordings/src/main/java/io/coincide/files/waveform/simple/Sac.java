package io.coincide.files.waveform.simple;

import io.coincide.files.waveform.array.Matrix;
import io.coincide.files.waveform.array.NumberType;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Binary SAC: a header of 70 floats, 40 integers and 192 bytes of text, and then floats. Version 7 repeats some floats
 * as doubles after the data. seisFile, the library for it, is under the LGPL.
 */
public final class Sac {
    private static final int HEADER = 632;
    private static final int UNDEFINED = -12345;
    private static final int TIME_SERIES = 1;

    private static final int DELTA = 0;
    private static final int B = 20;
    private static final int NZYEAR = 280;
    private static final int NVHDR = 304;
    private static final int NPTS = 316;
    private static final int IFTYPE = 340;
    private static final int LEVEN = 420;
    private static final int KSTNM = 440;
    private static final int KHOLE = 464;
    private static final int KCMPNM = 600;
    private static final int KNETWK = 608;

    private Sac() {}

    public static boolean recognises(byte[] head) {
        return head.length >= NVHDR + Integer.BYTES && order(ByteBuffer.wrap(head)) != null;
    }

    /** SAC has no signature; the byte order is that in which the version and the year make sense. */
    private static @Nullable ByteOrder order(ByteBuffer head) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            ByteBuffer header = head.duplicate().order(order);
            int version = header.getInt(NVHDR);
            int year = header.getInt(NZYEAR);
            if ((version == 6 || version == 7) && (year == UNDEFINED || (year >= 0 && year < 10_000))) {
                return order;
            }
        }
        return null;
    }

    public static List<Trace> read(WaveFile file) {
        ByteBuffer header = file.read(0, HEADER, ByteOrder.BIG_ENDIAN, "the SAC header");
        ByteOrder order = order(header);
        header.order(order);
        int kind = header.getInt(IFTYPE);
        if ((kind != TIME_SERIES && kind != UNDEFINED) || header.getInt(LEVEN) == 0) {
            throw file.refused("is a SAC file, but not of evenly spaced samples in time; export it as CSV");
        }
        int size = header.getInt(NPTS);
        if (size < 0) {
            throw file.damaged(NPTS, "the number of samples is " + size);
        }
        Matrix data = Matrix.plain(file, HEADER, size, 1, false, NumberType.FLOAT32, header.order());
        String format = "SAC, " + (ByteOrder.BIG_ENDIAN.equals(order) ? "big" : "little") + "-endian";
        List<Segment> segments = size == 0 ? List.of() : List.of(segment(file, header, data));
        return List.of(new Trace(label(file, header), format, segments));
    }

    private static Segment segment(WaveFile file, ByteBuffer header, Matrix data) {
        int size = header.getInt(NPTS);
        try {
            SampleRate rate = SampleRate.ofFloatSpacing(header.getFloat(DELTA));
            BigDecimal begin = seconds(header.getFloat(B));
            if (header.getInt(NVHDR) == 7) {
                long end = HEADER + (long) size * Float.BYTES;
                ByteBuffer footer = file.read(end, 2 * Double.BYTES, header.order(), "the SAC footer");
                // A double that is only the float again knows no more than the float did.
                if (footer.getDouble(0) != header.getFloat(DELTA)) {
                    rate = SampleRate.of(1 / footer.getDouble(0));
                }
                if (footer.getDouble(Double.BYTES) != header.getFloat(B)) {
                    begin = BigDecimal.valueOf(footer.getDouble(Double.BYTES));
                }
            }
            Time reference = reference(header);
            long nanos =
                    begin.movePointRight(9).setScale(0, RoundingMode.HALF_EVEN).longValueExact();
            Time start = reference.withNanos(Math.addExact(reference.nanos(), nanos));
            return Segment.regular(start, rate, size, () -> data.values(0, 0));
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw file.damaged("its header", "the reference time, B and DELTA give no usable times");
        }
    }

    /** The decimal that the float stands for: 0.01, and not 0.009999999776. */
    private static BigDecimal seconds(float value) {
        return value == UNDEFINED ? BigDecimal.ZERO : new BigDecimal(Float.toString(value));
    }

    private static boolean isDated(ByteBuffer header) {
        return header.getInt(NZYEAR) != UNDEFINED && header.getInt(NZYEAR + 4) > 0;
    }

    private static Time reference(ByteBuffer header) {
        if (!isDated(header)) {
            return new Time(0, Time.Notation.SECONDS, 0);
        }
        int[] parts = new int[6];
        for (int i = 0; i < parts.length; i++) {
            int part = header.getInt(NZYEAR + Integer.BYTES * i);
            parts[i] = part == UNDEFINED ? 0 : part;
        }
        return Time.of(LocalDate.ofYearDay(parts[0] < 100 ? parts[0] + 1900 : parts[0], parts[1])
                .atTime(parts[2], parts[3])
                .plusSeconds(parts[4])
                .plusNanos(parts[5] * 1_000_000L)
                .atOffset(ZoneOffset.UTC));
    }

    private static Label label(WaveFile file, ByteBuffer header) {
        String station = text(header, KSTNM);
        if (station.isEmpty() || !isDated(header)) {
            return Label.of(file);
        }
        return Label.seismic(text(header, KNETWK), station, text(header, KHOLE), text(header, KCMPNM));
    }

    private static String text(ByteBuffer header, int at) {
        String text = WaveFile.text(header, at, 8);
        return text.equals(String.valueOf(UNDEFINED)) ? "" : text;
    }
}
