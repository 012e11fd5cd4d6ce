package io.coincide.kafka.wire;

import io.coincide.model.Time.Notation;
import io.coincide.model.UnusableException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The header in which a record gives the unit of its own numeric time, in place of the detector's option. */
final class TimeUnitHeader {
    static final String NAME = "coincide.time.unit";

    private static final Map<Notation, String> WORDS = Map.of(
            Notation.SECONDS,
            "s",
            Notation.MILLISECONDS,
            "ms",
            Notation.MICROSECONDS,
            "us",
            Notation.NANOSECONDS,
            "ns",
            Notation.PICOSECONDS,
            "ps");

    private TimeUnitHeader() {}

    /** No header for a date, which needs none. */
    static Map<String, byte[]> of(Notation notation) {
        String word = WORDS.get(notation);
        return word == null ? Map.of() : Map.of(NAME, word.getBytes(StandardCharsets.UTF_8));
    }

    static Notation read(HeaderLookup headers, Notation otherwise) {
        byte[] value = headers.last(NAME);
        if (value == null) {
            return otherwise;
        }
        String word = new String(value, StandardCharsets.UTF_8);
        for (Map.Entry<Notation, String> unit : WORDS.entrySet()) {
            if (unit.getValue().equals(word)) {
                return unit.getKey();
            }
        }
        throw UnusableException.unparseable("the header " + NAME + " should be s, ms, us, ns or ps");
    }
}
