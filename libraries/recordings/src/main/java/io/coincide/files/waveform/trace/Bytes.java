package io.coincide.files.waveform.trace;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Where records lie, in a file or in a stream, and the words for what is wrong with them there. */
public interface Bytes {
    /** How many of so many bytes from a position on there are. A stream waits until that is known. */
    int count(long position, int most);

    /** Refuses a claim that there are these bytes, which {@code what} names, if it is known to be false. */
    void require(long position, long length, String what);

    /** Some bytes, which {@code what} names, valid until the next call. */
    ByteBuffer view(long position, int length, ByteOrder order, String what);

    RuntimeException damaged(long position, String fault);
}
