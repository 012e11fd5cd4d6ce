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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\3\4", "a zip archive or a spreadsheet; unpack it, or save it as CSV",
            "\320\317\21\340", "an Excel workbook; save it as CSV",
            "PAR1\25", "a Parquet file; export it as CSV",
            "\211HDF", "an HDF5 file; export it as CSV",
            "\223NUMPY", "a NumPy array; write it with numpy.savetxt",
            "BZh9", "compressed with bzip2; unpack it first",
            "\3757zXZ", "compressed with xz; unpack it first",
            "(\265/\375", "compressed with zstd; unpack it first");

    /** Finds the encoding from a file's first bytes, and refuses what is not text. A byte-order mark always wins. */
    public static Encoding detect(String name, byte[] head, @Nullable Charset given) {
        String bytes = new String(head, ISO_8859_1);
        OTHER_FORMATS.forEach((magic, what) -> {
            if (bytes.startsWith(magic)) {
                throw new UsageException(name + " is " + what + ".");
            }
        });
        Encoding encoding = MARKED.stream()
                .filter(charset -> bytes.startsWith(mark(charset)))
                .map(charset -> new Encoding(charset, mark(charset).length()))
                .findFirst()
                .orElseGet(() -> new Encoding(given == null ? guess(head) : given, 0));
        String text = encoding.decode(head);
        long controls = text.chars()
                .filter(c -> c < ' ' && !Character.isWhitespace(c) && c != END_OF_FILE)
                .count();
        if (controls > 2 + text.length() / 50) {
            throw binary(name);
        }
        return encoding;
    }

    public static UsageException binary(String name) {
        return new UsageException(name + " is a binary file; give CSV, JSON Lines or Avro, or, if it is text, name"
                + " its encoding with --encoding.");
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
        return new String(Arrays.copyOfRange(head, skip, head.length), charset);
    }

    public Reader open(Source source) throws IOException {
        InputStream in = source.stream();
        in.skipNBytes(skip);
        return new InputStreamReader(in, charset);
    }
}
