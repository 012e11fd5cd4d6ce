package io.coincide.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import org.jspecify.annotations.Nullable;

/**
 * A place in a record, which takes what {@link JsonReader} or {@link AvroReader} finds there. The record as a whole is
 * one too. A reader may keep the fields that it is given, and use them for every record.
 */
public interface Field {
    /** Whether an object here is looked into. If not, it is an {@link #other} thing. */
    default boolean opens() {
        return false;
    }

    /** The field of this name in an object here, or null if it is not wanted. */
    default @Nullable Field child(String name) {
        return null;
    }

    /** What takes the items of a list here. If nothing does, the list is an {@link #other} thing. */
    default @Nullable Field items() {
        return null;
    }

    /** Whether the nearest double will do for a number. If not, its digits come as {@link #text}. */
    default boolean rounds() {
        return false;
    }

    /** False once the rest of the record need not be read. */
    default boolean wantsMore() {
        return true;
    }

    /** A null. */
    void nothing();

    void flag(boolean flag);

    /** A string, the symbol of an enum, or the digits of a number. */
    void text(String text);

    /** Something that this field cannot take apart, in words such as "a list". */
    void other(String what);

    default void whole(long number) {
        text(Long.toString(number));
    }

    default void real(double number) {
        text(digits(number));
    }

    /** Several items of a list at once. The array is this field's to keep. */
    default void reals(double[] numbers) {
        for (double number : numbers) {
            real(number);
        }
    }

    /** A number whose Avro type says that it is a time. */
    default void time(long count, TimeType type) {
        whole(count);
    }

    default void beginList() {}

    default void endList() {}

    /** The shortest digits that give a double, which are those that the same number has in JSON. */
    static String digits(double number) {
        return NumberOutput.toString(number, true);
    }
}
