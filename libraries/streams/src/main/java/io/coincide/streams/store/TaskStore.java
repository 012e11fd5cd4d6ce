package io.coincide.streams.store;

import io.coincide.model.FailureException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A task's key-value store, for values of any size. One that would not fit a record of the changelog is cut into
 * <i>pieces</i>, and a pointer to them stands in its place:
 *
 * <pre>
 * key                                                        value
 * the entry's own                                            byte 0xFF, byte the bank, int the number of pieces
 * '+', short length, the entry's key, byte bank, int index   a piece
 * </pre>
 *
 * <p>New pieces go to the bank that the pointer does not name, then the pointer is written, and the old pieces are
 * deleted last. A changelog that keeps only a prefix of these writes thus has the old value or the new one, whole. No
 * value of an earlier release starts with 0xFF, and one that does now is stored as a piece.
 */
public final class TaskStore {
    private static final byte PIECE = '+';
    private static final byte POINTER = (byte) 0xFF;
    private static final int KEY_START = 1 + Short.BYTES;
    private static final int SUFFIX = 1 + Integer.BYTES;

    /** More than a key and Kafka's framing take. */
    private static final int OVERHEAD = 1024;

    private final KeyValueStore<Bytes, byte[]> store;
    private final int room;

    /** The entries that have pieces, so that writing any other takes no read. Null until the first write. */
    private @Nullable Set<Bytes> cut;

    /** @param recordBytes the most that a record of the changelog may have */
    public TaskStore(KeyValueStore<Bytes, byte[]> store, int recordBytes) {
        this.store = store;
        room = Math.max(recordBytes - OVERHEAD, OVERHEAD / 2);
    }

    byte @Nullable [] get(byte[] key) {
        byte[] value = store.get(Bytes.wrap(key));
        return value == null ? null : whole(key, value);
    }

    /** Null deletes. */
    void put(byte[] key, byte @Nullable [] value) {
        Bytes entry = Bytes.wrap(key);
        List<Bytes> stale = new ArrayList<>();
        if (cut().remove(entry)) {
            scanAsStored(piecesOf(key, 0).array(), (piece, unused) -> stale.add(Bytes.wrap(piece)));
        }
        if (value == null || (value.length <= room && !isPointer(value))) {
            store.put(entry, value);
        } else {
            byte[] old = store.get(entry);
            byte bank = (byte) (old != null && isPointer(old) ? 1 - old[1] : 0);
            int count = 0;
            for (int from = 0; from < value.length; from += room) {
                Bytes piece = piece(key, bank, count++);
                stale.remove(piece);
                store.put(piece, Arrays.copyOfRange(value, from, Math.min(value.length, from + room)));
            }
            store.put(
                    entry,
                    ByteBuffer.allocate(1 + SUFFIX)
                            .put(POINTER)
                            .put(bank)
                            .putInt(count)
                            .array());
            cut().add(entry);
        }
        stale.forEach(piece -> store.put(piece, null));
    }

    /** Visits every entry whose key starts so. */
    void scan(byte[] prefix, BiConsumer<byte[], byte[]> action) {
        scanAsStored(prefix, (key, value) -> action.accept(key, whole(key, value)));
    }

    private Set<Bytes> cut() {
        if (cut == null) {
            Set<Bytes> found = new HashSet<>();
            scanAsStored(
                    new byte[] {PIECE},
                    (key, piece) -> found.add(Bytes.wrap(Arrays.copyOfRange(key, KEY_START, key.length - SUFFIX))));
            cut = found;
        }
        return cut;
    }

    private byte[] whole(byte[] key, byte[] stored) {
        if (!isPointer(stored)) {
            return stored;
        }
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        int count = ByteBuffer.wrap(stored).getInt(2);
        for (int index = 0; index < count; index++) {
            byte[] piece = store.get(piece(key, stored[1], index));
            if (piece == null) {
                throw new FailureException("The stored state lacks a piece of an entry of part " + (char) key[0]
                        + "; if the changelog topic lost records, reset the application.");
            }
            value.writeBytes(piece);
        }
        return value.toByteArray();
    }

    private static boolean isPointer(byte[] value) {
        return value.length > 0 && value[0] == POINTER;
    }

    private static Bytes piece(byte[] key, byte bank, int index) {
        return Bytes.wrap(piecesOf(key, SUFFIX).put(bank).putInt(index).array());
    }

    /** The key's length comes first, since the key of one entry may be the start of another's. */
    private static ByteBuffer piecesOf(byte[] key, int more) {
        return ByteBuffer.allocate(KEY_START + key.length + more)
                .put(PIECE)
                .putShort((short) key.length)
                .put(key);
    }

    private void scanAsStored(byte[] prefix, BiConsumer<byte[], byte[]> action) {
        try (KeyValueIterator<Bytes, byte[]> entries = store.prefixScan(prefix, new ByteArraySerializer())) {
            entries.forEachRemaining(entry -> action.accept(entry.key.get(), entry.value));
        }
    }
}
