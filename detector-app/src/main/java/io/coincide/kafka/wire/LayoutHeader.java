package io.coincide.kafka.wire;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The header by which a JSON record says that it has our own field names, whatever the detector's options name. An
 * Avro record says so by its schema.
 */
final class LayoutHeader {
    static final String NAME = "coincide.layout";
    static final byte[] STANDARD = "standard".getBytes(StandardCharsets.UTF_8);

    private LayoutHeader() {}

    static boolean isStandard(HeaderLookup headers) {
        return Arrays.equals(headers.last(NAME), STANDARD);
    }
}
