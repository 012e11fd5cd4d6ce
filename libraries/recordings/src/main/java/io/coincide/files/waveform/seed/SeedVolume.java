package io.coincide.files.waveform.seed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.files.waveform.trace.Window;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;

/** A full SEED volume is miniSEED among control headers, which describe the stations in text and are passed over. */
final class SeedVolume {
    /** A sequence number, the kind of header, and the type and length of its first blockette. */
    private static final Pattern START = Pattern.compile("\\d{6}V [ 0][ \\d]\\d[ \\d]{3}\\d");

    private static final int START_LENGTH = 15;
    private static final Pattern CONTROL = Pattern.compile("\\d{6}[VAST][ *]");

    private final WaveFile file;
    private final Window window;

    SeedVolume(WaveFile file) {
        this.file = file;
        this.window = new Window(file);
    }

    static boolean recognises(ByteBuffer head) {
        return head.limit() >= START_LENGTH && begins(head, START);
    }

    private static boolean begins(ByteBuffer bytes, Pattern pattern) {
        return pattern.matcher(ISO_8859_1.decode(bytes.slice(0, START_LENGTH))).lookingAt();
    }

    /** The position itself, or if a control header starts there, that of the next data record or the file's end. */
    long skipControl(long position) {
        if (position + SeedHeaders.STEP > file.size() || !begins(step(position), CONTROL)) {
            return position;
        }
        for (long at = position; at + SeedHeaders.STEP <= file.size(); at += SeedHeaders.STEP) {
            if (SeedHeaders.startsRecord(step(at))) {
                return at;
            }
        }
        return file.size();
    }

    private ByteBuffer step(long position) {
        return window.view(position, SeedHeaders.STEP, ByteOrder.BIG_ENDIAN, "a control header");
    }
}
