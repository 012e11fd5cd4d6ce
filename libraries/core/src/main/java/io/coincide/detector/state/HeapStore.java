package io.coincide.detector.state;

import io.coincide.model.UsageException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A store in memory, which can be turned into bytes and back.
 *
 * <p>Those are, in the encodings of {@link Codec}: the text "coincide", the number 1 for their format, and the list of
 * entries, each as its part's code and stream, its index and its bytes. Four bytes of CRC-32 over all that follow.
 */
public final class HeapStore implements Store {
    private static final String MARK = "coincide";
    private static final int FORMAT = 1;

    private record Key(int code, int stream, long index) {}

    private final NavigableMap<Key, byte[]> entries = new TreeMap<>(
            Comparator.comparingInt(Key::code).thenComparingInt(Key::stream).thenComparingLong(Key::index));

    /**
     * The store that {@link #toBytes} wrote.
     *
     * @throws UsageException if the bytes are anything else, are damaged, or come from a later release
     */
    public static HeapStore of(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        if (end <= MARK.length() || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
            throw new UsageException("These bytes are not a saved detector, or are damaged.");
        }
        HeapStore store = new HeapStore();
        store.layout(Codec.reader(bytes));
        return store;
    }

    public byte[] toBytes() {
        byte[] body = Codec.write(this::layout);
        return ByteBuffer.wrap(Arrays.copyOf(body, body.length + Integer.BYTES))
                .putInt(body.length, checksum(body, body.length))
                .array();
    }

    private void layout(Codec io) {
        if (!io.text(MARK).equals(MARK) || io.integer(FORMAT) != FORMAT) {
            throw new UsageException("These bytes were saved by a later release, or by another program.");
        }
        List<Map.Entry<Key, byte[]>> all =
                io.list(new ArrayList<>(entries.entrySet()), Map.entry(new Key(0, 0, 0), new byte[0]), entry -> {
                    Key key = entry.getKey();
                    return Map.entry(
                            new Key(io.small(key.code), io.small(key.stream), io.integer(key.index)),
                            io.bytes(entry.getValue()));
                });
        all.forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    private static Key key(Part part, long index) {
        return new Key(part.code(), part.stream(), index);
    }

    @Override
    public byte @Nullable [] get(Part part, long index) {
        return entries.get(key(part, index));
    }

    @Override
    public void put(Part part, long index, byte @Nullable [] value) {
        entries.compute(key(part, index), (key, old) -> value);
    }

    @Override
    public void forEach(Part part, ObjLongConsumer<byte[]> action) {
        entries.subMap(key(part, Long.MIN_VALUE), true, key(part, Long.MAX_VALUE), true)
                .forEach((key, value) -> action.accept(value, key.index));
    }
}
