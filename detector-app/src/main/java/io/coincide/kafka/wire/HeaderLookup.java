package io.coincide.kafka.wire;

import org.jspecify.annotations.Nullable;

/** A record's headers. */
@FunctionalInterface
public interface HeaderLookup {
    HeaderLookup NONE = name -> null;

    /** The value of the last header of a name, or null. */
    byte @Nullable [] last(String name);
}
