package io.coincide.kafka.wire;

import io.coincide.detector.Detector;
import io.coincide.model.UsageException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A record's key names a pair. Pairs are told apart by the bytes; the name is for people. */
public final class Keys {
    private static final byte[] DEFAULT = Detector.DEFAULT_KEY.getBytes(StandardCharsets.UTF_8);

    private Keys() {}

    /** The key of the pair that a record belongs to. The caller must not change it. */
    public static byte[] pair(byte @Nullable [] key) {
        return key == null || key.length == 0 ? DEFAULT : key;
    }

    /** The text of a key in UTF-8. Any other is shown in hexadecimal, so that no two look alike. */
    public static String name(byte @Nullable [] key) {
        byte[] pair = pair(key);
        String text = new String(pair, StandardCharsets.UTF_8);
        return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), pair)
                ? text
                : "0x" + HexFormat.of().formatHex(pair);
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
