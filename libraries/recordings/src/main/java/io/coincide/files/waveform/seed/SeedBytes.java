package io.coincide.files.waveform.seed;

import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.files.waveform.trace.Window;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Where miniSEED records lie, in a file or in a stream, and the words for what is wrong with them there. */
interface SeedBytes {
    /** How many of so many bytes from a position on there are. A stream waits until that is known. */
    int count(long position, int most);

    /** Refuses a claim that there are these bytes, which {@code what} names, if it is known to be false. */
    void require(long position, long length, String what);

    /** As {@link Window#view}. */
    ByteBuffer view(long position, int length, long horizon, ByteOrder order, String what);

    RuntimeException damaged(long position, String fault);

    static SeedBytes of(WaveFile file) {
        Window window = new Window(file);
        return new SeedBytes() {
            @Override
            public int count(long position, int most) {
                return (int) Math.min(most, file.size() - position);
            }

            @Override
            public void require(long position, long length, String what) {
                file.require(position, length, what);
            }

            @Override
            public ByteBuffer view(long position, int length, long horizon, ByteOrder order, String what) {
                return window.view(position, length, horizon, order, what);
            }

            @Override
            public RuntimeException damaged(long position, String fault) {
                return file.damaged(position, fault);
            }
        };
    }
}
