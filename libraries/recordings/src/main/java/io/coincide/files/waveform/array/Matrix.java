package io.coincide.files.waveform.array;

import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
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
        return (channel, from) -> new PlainValues(file, position + (channel * size + from) * type.bytes(), type, order);
    }
}
