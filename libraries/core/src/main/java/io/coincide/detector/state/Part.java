package io.coincide.detector.state;

import java.util.ArrayList;
import java.util.List;

/**
 * A kind of entry in a {@link Store}. The codes are part of the stored format. Where a stream has a part of its own,
 * the first two streams have a code each, and the others share a third and are told apart by their number.
 *
 * <pre>
 * part        code   index    value
 * HEAD        H      0        settings, counters, and the bounds of every log: see {@link HeadLayout}
 * waiting     X Y W  chunk    rows of (tick, value, time, style): closed ticks that wait for the other streams
 * open        x y w  tick     a tick inside the grace, or an open bin: see {@link OpenTick}
 * held        J K L  0, 1, 2  a jump that awaits agreement, its receipt, and the receipt of a first record
 * unordered   U      time     a block inside the grace, which waits before the filter
 * filter      F      1, 2     what the filter remembers, and its latest inputs: see {@link Revisions}
 * frame       M      chunk    rows of one filtered sample, which wait to be compared with templates
 * SAMPLES     S      chunk    rows of a value for each stream, after the transforms and before the lag
 * RAW         R      chunk    the same before the transforms, if there are any
 * MARKS       T      chunk    rows of (position, tick, time, style) for the ticks that await their second look
 * VERDICTS    V      chunk    rows of one closed {@link Event} each, awaiting its verdict
 * </pre>
 *
 * <p>{@link RowLog} lays out a chunk, and {@link Codec#block} a held or unordered block. Under the vote, a row of
 * SAMPLES or RAW ends with its position, and stands for all ticks up to the next row's.
 *
 * @param stream {@link #UNNUMBERED} where the code says it all
 */
public record Part(char code, int stream) {
    public static final int UNNUMBERED = -1;

    public static final Part HEAD = new Part('H', UNNUMBERED);
    public static final Part SAMPLES = new Part('S', UNNUMBERED);
    public static final Part RAW = new Part('R', UNNUMBERED);
    public static final Part MARKS = new Part('T', UNNUMBERED);
    public static final Part VERDICTS = new Part('V', UNNUMBERED);

    public static Part waiting(int stream) {
        return of("XYW", stream);
    }

    public static Part open(int stream) {
        return of("xyw", stream);
    }

    public static Part held(int stream) {
        return of("JKL", stream);
    }

    public static Part unordered(int stream) {
        return new Part('U', stream);
    }

    public static Part filter(int stream) {
        return new Part('F', stream);
    }

    public static Part frame(int stream) {
        return new Part('M', stream);
    }

    private static Part of(String codes, int stream) {
        return stream < 2 ? new Part(codes.charAt(stream), UNNUMBERED) : new Part(codes.charAt(2), stream);
    }

    /** All the parts of a detector, the head first. */
    public static List<Part> all(int streams) {
        List<Part> all = new ArrayList<>(List.of(HEAD, SAMPLES, RAW, MARKS, VERDICTS));
        for (int stream = 0; stream < streams; stream++) {
            all.addAll(List.of(
                    waiting(stream), open(stream), held(stream), unordered(stream), filter(stream), frame(stream)));
        }
        return all;
    }
}
