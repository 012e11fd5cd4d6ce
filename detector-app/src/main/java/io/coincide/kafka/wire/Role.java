package io.coincide.kafka.wire;

import io.coincide.model.UnusableException;

/** What a field of an input record is to us. */
enum Role {
    VALUE("the value", "a number"),
    BLOCK("'values'", "a list of numbers"),
    TICK("the tick", "a whole number of 64 bits"),
    TIME("the time", "a time"),
    STREAM("the stream", "a name"),
    RATE("'rate'", "a number of samples a second"),
    FINAL("'final'", "true or false"),
    /** Marks the end if it is true. Anything else is passed over: a block may well give the time at which it ends. */
    END("'end'", "true or false"),
    /** Holds a field that has a role, if it is an object. */
    PARENT("the field", "an object");

    private final String noun;
    private final String expected;

    Role(String noun, String expected) {
        this.noun = noun;
        this.expected = expected;
    }

    UnusableException wrong(String found) {
        return UnusableException.unparseable(fault(found));
    }

    String fault(String found) {
        return noun + " should be " + expected + ", not " + found;
    }
}
