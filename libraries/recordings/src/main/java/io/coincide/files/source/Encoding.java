package io.coincide.files.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's bytes become text. A wrong guess of code page can garble a name but never a number, whose digits are the
 * same in all of them.
 *
 * @param skip the length of the byte-order mark
 */
public record Encoding(Charset charset, int skip) {
    /** Ctrl-Z, with which DOS programs end a file. */
    private static final char END_OF_FILE = 0x1a;

    /** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    /** Finds the encoding from a file's first bytes, and refuses what is not text. A byte-order mark always wins. */
    public static Encoding detect(String name, byte[] head, @Nullable Charset given) {

        OtherFormats.refuse(name, head);
        Encoding encoding = MARKED.stream()
                .filter(charset -> Source.startsWith(head, mark(charset)))
                .map(charset -> new Encoding(charset, mark(charset).length()))
                .findFirst()
                .orElseGet(() -> new Encoding(given == null ? guess(head) : given, 0));
        String text = encoding.decode(head);
        long controls = text.chars()
                .filter(c -> c < ' ' && !Character.isWhitespace(c) && c != END_OF_FILE)
                .count();
        // Small binary numbers may pass for Windows-1252 or UTF-16, but a table has digits and delimiters in ASCII.
        boolean guessed = given == null && encoding.skip == 0 && !encoding.charset.equals(UTF_8);
        long plain = text.chars()
                .filter(c -> (c >= '0' && c <= '9') || ",;\t\n".indexOf(c) >= 0)
                .count();
        if (controls > 2 + text.length() / 50 || (guessed && plain < text.length() / 20)) {
            throw binary(name);
        }
        return encoding;
    }

    public static UsageException binary(String name) {
        return new UsageException(name + " is a binary file of a format that is not read; convert it to CSV, or, if it"
                + " is text, name its encoding with --encoding.");
    }

    private static String mark(Charset charset) {
        return new String("\ufeff".getBytes(charset), ISO_8859_1);
    }

    private static Charset guess(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
        }
        boolean invalid = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return invalid ? Charset.forName("windows-1252") : UTF_8;
    }

    public String decode(byte[] head) {
        return new String(head, skip, head.length - skip, charset);
    }

    public Reader open(Source source) throws IOException {
        InputStream in = source.stream();
        in.skipNBytes(skip);
        return new InputStreamReader(in, charset);
    }
}
