package io.coincide.files.waveform.array;

import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An array of samples by channels that is stored in rectangular tiles, such as HDF5's chunks or a stretch of a WAV
 * file's frames. The channels are read side by side, so the newest tiles are kept, and each is as a rule loaded once.
 * Thread-safe.
 */
public final class Tiles {
    private static final int INTERLEAVED_BYTES = 1 << 16;
    private static final long MAX_KEPT_BYTES = 1 << 24;
    private static final int KEPT_BLOCKS = 8;

    /** How many samples of how many channels a tile holds. */
    public record Shape(int samples, int channels, boolean interleaved) {}

    /** Where the tiles come from. */
    @FunctionalInterface
    public interface Loader {
        /** The tile that starts at a sample and a channel, in its byte order; empty if it was never written. */
        Optional<ByteBuffer> load(long sample, int channel);
    }

    private record Corner(long sample, int channel) {}

    private final Shape shape;
    private final NumberType type;
    private final Loader loader;
    private final long capacity;
    private final Map<Corner, Optional<ByteBuffer>> kept = new LinkedHashMap<>();

    public Tiles(int channels, Shape shape, NumberType type, Loader loader) {
        this.shape = shape;
        this.type = type;
        this.loader = loader;
        long room = Math.min(MAX_KEPT_BYTES, (long) KEPT_BLOCKS * Segment.BLOCK * channels * type.bytes());
        long tile = (long) shape.samples * shape.channels * type.bytes();
        this.capacity = shape.channels == 1 ? 0 : Math.max(1, room / Math.max(tile, 1024));
    }

    /** Frames that follow each other, each with one sample of every channel. */
    static Tiles interleaved(WaveFile file, long position, long size, int channels, NumberType type, ByteOrder order) {
        int frame = channels * type.bytes();
        int frames = INTERLEAVED_BYTES / frame;
        return new Tiles(
                channels,
                new Shape(frames, channels, true),
                type,
                (sample, channel) -> Optional.of(file.read(
                        position + sample * frame, (int) Math.min(frames, size - sample) * frame, order, "the data")));
    }

    /** A channel's values from a sample on. Those of a tile that was never written are missing. */
    public Values values(int channel, long from) {
        int column = channel % shape.channels;
        int stride = type.bytes() * (shape.interleaved ? shape.channels : 1);
        int first = type.bytes() * column * (shape.interleaved ? 1 : shape.samples);
        return new Values() {
            private long sample = from;
            private long loaded = -1;
            private @Nullable ByteBuffer tile;

            @Override
            public void read(double[] into) {
                for (int done = 0; done < into.length; ) {
                    int row = (int) (sample % shape.samples);
                    int count = Math.min(shape.samples - row, into.length - done);
                    if (loaded != sample - row) {
                        loaded = sample - row;
                        tile = tile(new Corner(loaded, channel - column)).orElse(null);
                    }
                    if (tile == null) {
                        Arrays.fill(into, done, done + count, Double.NaN);
                    } else {
                        type.decode(tile, first + row * stride, stride, into, done, done + count);
                    }
                    done += count;
                    sample += count;
                }
            }
        };
    }

    /** Loading holds no lock, so that threads can unpack different tiles at once. */
    private Optional<ByteBuffer> tile(Corner corner) {
        synchronized (kept) {
            if (kept.containsKey(corner)) {
                return kept.get(corner);
            }
        }
        Optional<ByteBuffer> tile = loader.load(corner.sample, corner.channel);
        synchronized (kept) {
            kept.put(corner, tile);
            for (Iterator<Corner> oldest = kept.keySet().iterator(); kept.size() > capacity; oldest.remove()) {
                oldest.next();
            }
        }
        return tile;
    }
}
