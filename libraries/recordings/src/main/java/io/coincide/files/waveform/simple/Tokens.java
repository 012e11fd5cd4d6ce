package io.coincide.files.waveform.simple;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;

/** The words between spaces in a stretch of a text file, and the numbers that they spell. */
final class Tokens {
    private static final int BUFFER = 1 << 14;
    private static final int MAX_WORD = 400;
    private static final int EXACT_DIGITS = 15;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern MISSING = Pattern.compile("(?i)[+-]?(nan|inf(inity)?)");

    private final WaveFile file;
    private final long end;
    private final byte[] buffer;
    private final byte[] word = new byte[MAX_WORD];
    private long position;
    private long line;
    private int index;
    private int limit;
    private int length;

    /** @param line the number of the line at {@code start} */
    Tokens(WaveFile file, long start, long end, long line) {
        this.file = file;
        this.position = start;
        this.end = end;
        this.line = line;
        this.buffer = new byte[(int) Math.min(BUFFER, end - start)];
    }

    /** Moves to the next word, if there is one. */
    boolean next() {
        length = 0;
        for (; index < limit || fill(); index++) {
            byte next = buffer[index];
            if (next == ' ' || (next >= '\t' && next <= '\r')) {
                if (length > 0) {
                    return true;
                }
                line += next == '\n' ? 1 : 0;
            } else if (length == MAX_WORD) {
                throw damaged("a word is too long to be a number");
            } else {
                word[length++] = next;
            }
        }
        return length > 0;
    }

    private boolean fill() {
        index = 0;
        limit = (int) Math.min(buffer.length, end - position);
        file.source().read(position, ByteBuffer.wrap(buffer, 0, limit));
        position += limit;
        return limit > 0;
    }

    String text() {
        return new String(word, 0, length, ISO_8859_1);
    }

    /** Up to 15 digits and their power of ten are exact as doubles, so one division rounds as the parser would. */
    double number() {
        long digits = 0;
        int count = 0;
        double scale = 1;
        boolean fraction = false;
        for (int i = word[0] == '-' || word[0] == '+' ? 1 : 0; i < length; i++) {
            if (word[i] >= '0' && word[i] <= '9' && count++ < EXACT_DIGITS) {
                digits = digits * 10 + word[i] - '0';
                scale *= fraction ? 10 : 1;
            } else if (word[i] == '.' && !fraction) {
                fraction = true;
            } else {
                return parse();
            }
        }
        return count == 0 ? parse() : (word[0] == '-' ? -1 : 1) * ((double) digits / scale);
    }

    private double parse() {
        String text = text();
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        if (MISSING.matcher(text).matches()) {
            return Double.NaN;
        }
        throw damaged(Text.quote(text) + " is not a number");
    }

    String place() {
        return "line " + Words.count(line);
    }

    UsageException damaged(String fault) {
        return file.damaged(place(), fault);
    }
}
