package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.model.Time.Notation;
import io.coincide.model.UnusableException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** The headers by which an input record overrides the detector's options. */
final class SampleHeaders {
    /** Gives the unit of the record's numeric time. */
    static final String TIME_UNIT = "coincide.time.unit";

    /** Says that a JSON record has our own field names. An Avro record says so by its schema. */
    static final String LAYOUT = "coincide.layout";

    static final byte[] STANDARD = "standard".getBytes(UTF_8);

    private static final Map<String, Notation> UNITS = Map.ofEntries(
            Map.entry("s", Notation.SECONDS),
            Map.entry("ms", Notation.MILLISECONDS),
            Map.entry("us", Notation.MICROSECONDS),
            Map.entry("ns", Notation.NANOSECONDS),
            Map.entry("ps", Notation.PICOSECONDS));

    private static final Map<Notation, Map<String, byte[]>> OF_UNIT = UNITS.keySet().stream()
            .collect(Collectors.toMap(UNITS::get, word -> Map.of(TIME_UNIT, word.getBytes(UTF_8))));

    private SampleHeaders() {}

    static boolean hasStandardLayout(HeaderLookup headers) {
        return Arrays.equals(headers.last(LAYOUT), STANDARD);
    }

    /** No header for a date, which needs none. */
    static Map<String, byte[]> ofTimeUnit(Notation notation) {
        return OF_UNIT.getOrDefault(notation, Map.of());
    }

    static Notation timeUnit(HeaderLookup headers, Notation otherwise) {
        byte[] word = headers.last(TIME_UNIT);
        Notation unit = word == null ? otherwise : UNITS.get(new String(word, UTF_8));
        if (unit == null) {
            throw UnusableException.unparseable("the header " + TIME_UNIT + " should be s, ms, us, ns or ps");
        }
        return unit;
    }
}
