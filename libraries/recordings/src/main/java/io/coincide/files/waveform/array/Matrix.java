package io.coincide.files.waveform.array;

import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Channels with the same number of samples. */
@FunctionalInterface
public interface Matrix {
    /** Starts reading a channel at a sample. */
    Values values(int channel, long from);

    /**
     * Numbers that lie in a file as they are. The file must hold them all.
     *
     * @param interleaved whether the channels take turns, as opposed to following each other whole
     */
    static Matrix plain(
            WaveFile file,
            long position,
            long size,
            int channels,
            boolean interleaved,
            NumberType type,
            ByteOrder order) {
        file.requireChannels(channels);
        long frame = (long) channels * type.bytes();
        file.require(position, size > Long.MAX_VALUE / frame ? Long.MAX_VALUE : size * frame, "the data");
        if (interleaved && channels > 1) {
            return Tiles.interleaved(file, position, size, channels, type, order)::values;
        }
        return (channel, from) -> new Values() {
            private long at = position + (channel * size + from) * type.bytes();
            private ByteBuffer buffer = ByteBuffer.allocate(0);

            @Override
            public void read(double[] into) {
                int length = into.length * type.bytes();
                if (buffer.capacity() < length) {
                    // Java would fill a buffer on the heap by way of a direct one.
                    buffer = ByteBuffer.allocateDirect(length).order(order);
                }
                file.source().read(at, buffer.clear().limit(length));
                type.decode(buffer, 0, type.bytes(), into, 0, into.length);
                at += length;
            }
        };
    }
}
