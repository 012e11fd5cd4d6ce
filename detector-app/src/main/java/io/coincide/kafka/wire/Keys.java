package io.coincide.kafka.wire;

import io.coincide.detector.Detector;
import io.coincide.format.Limits;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A record's key names a pair. Pairs are told apart by the bytes, under which their state is stored and their results
 * are sent; the name is for people.
 */
public final class Keys {
    private static final byte[] DEFAULT = Detector.DEFAULT_KEY.getBytes(StandardCharsets.UTF_8);

    private static final byte[] JSON_NULL = "null".getBytes(StandardCharsets.UTF_8);

    private Keys() {}

    /** The key of the pair that a record belongs to. The caller must not change it. */
    public static byte[] pair(byte @Nullable [] key) {
        return key == null || key.length == 0 ? DEFAULT : key;
    }

    /**
     * The same for a record with headers. An Avro string whose schema only a header names could not be told from other
     * bytes later on, so it gives way to its text. That takes a value of the same kind, which no stored pair has had.
     */
    public static byte[] pair(byte @Nullable [] key, HeaderLookup headers) {
        boolean bare = key != null && Framing.keyIdInHeaders(headers) != null && Framing.idInHeaders(headers) != null;
        String text = key != null && bare && jsonString(key, 0) == null ? avroString(key, 0) : null;
        return text == null ? pair(key) : text.getBytes(StandardCharsets.UTF_8);
    }

    /**
     * A pair's key without the envelope and the quotes that Kafka Connect puts around it, so that it equals the key of
     * any other producer.
     */
    public static byte[] unwrapped(byte[] key) {
        byte[] payload = Wrappers.payload(key);
        String text = Wrappers.string(payload);
        if (text != null) {
            return pair(text.getBytes(StandardCharsets.UTF_8));
        }
        return payload.length < key.length && Arrays.equals(payload, JSON_NULL) ? DEFAULT : payload;
    }

    /** The text of a key in UTF-8, or the string in a registry's framing. Any other is shown in hexadecimal. */
    public static String name(byte @Nullable [] key) {
        byte[] pair = pair(key);
        String text = Framing.of(pair) == Framing.REGISTRY ? framedString(pair) : null;
        text = text != null ? text : text(pair, 0, pair.length);
        return text != null ? text : "0x" + HexFormat.of().formatHex(pair);
    }

    private static @Nullable String framedString(byte[] key) {
        int start = (Framing.mayBeWide(key) ? Framing.WIDE_REGISTRY : Framing.REGISTRY).length();
        if (Arrays.equals(key, 0, start, new byte[start], 0, start)) {
            return null;
        }
        String text = jsonString(key, start);
        text = text != null ? text : avroString(key, start);
        // Most keys that start with a zero are binary numbers, and few of those look like a printable string.
        return text != null && Text.printable(text).equals(text) ? text : null;
    }

    /** Null unless the rest of the key is a length, of one byte or two, and so much text. */
    private static @Nullable String avroString(byte[] key, int start) {
        if (key.length - start < 2) {
            return null;
        }
        boolean wide = key[start] < 0;
        int twiceTheLength = wide ? (key[start] & 0x7F) | key[start + 1] << 7 : key[start];
        int from = start + (wide ? 2 : 1);
        return twiceTheLength > 0 && twiceTheLength == 2 * (key.length - from) ? text(key, from, key.length) : null;
    }

    private static @Nullable String jsonString(byte[] key, int start) {
        boolean quoted = key.length - start > 2 && key[start] == '"' && key[key.length - 1] == '"';
        return quoted ? text(key, start + 1, key.length - 1) : null;
    }

    /** Null unless the bytes are UTF-8. */
    private static @Nullable String text(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        byte[] again = text.getBytes(StandardCharsets.UTF_8);
        return Arrays.equals(again, 0, again.length, bytes, from, to) ? text : null;
    }

    /** The key for a name that a user gave. */
    public static byte[] of(String name) {
        byte[] key = name.getBytes(StandardCharsets.UTF_8);
        if (key.length > Limits.KEY_BYTES) {
            throw new UsageException("--key is over the limit of " + Limits.KEY_BYTES + " bytes; shorten it.");
        }
        return pair(key);
    }
}
