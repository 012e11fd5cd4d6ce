package io.coincide.streams.store;

import io.coincide.detector.settings.Network;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Store;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One network's share of a task's key-value store. The values are the detector's; the keys, in the store and in its
 * changelog, are:
 *
 * <pre>
 * byte   the part's code      first, so that the heads of all networks lie together
 * short  the length of the network's key
 * bytes  the network's key
 * short  the stream           only in a part that is numbered
 * long   the index            (all big-endian)
 * </pre>
 *
 * <p>The {@link TaskLedger} has entries beside these, under codes of its own.
 */
public final class NetworkStore implements Store {
    private static final int KEY_START = 1 + Short.BYTES;

    private final TaskStore store;
    private final byte[] network;
    private final Runnable beforeDeleting;

    /** An erased detector publishes its verdicts and deletes in one go, so {@code beforeDeleting} comes in between. */
    public NetworkStore(TaskStore store, byte[] network, Runnable beforeDeleting) {
        this.beforeDeleting = beforeDeleting;
        this.store = store;
        this.network = network;
    }

    /** Visits the key of every network that has been saved. */
    public static void forEachNetwork(TaskStore store, Consumer<byte[]> action) {
        store.scan(
                new byte[] {(byte) Part.HEAD.code()},
                (key, head) -> action.accept(Arrays.copyOfRange(key, KEY_START, key.length - Long.BYTES)));
    }

    @Override
    public byte @Nullable [] get(Part part, long index) {
        return store.get(key(part, index));
    }

    @Override
    public void put(Part part, long index, byte @Nullable [] value) {
        if (value == null) {
            beforeDeleting.run();
        }
        store.put(key(part, index), value);
    }

    @Override
    public void forEach(Part part, ObjLongConsumer<byte[]> action) {
        store.scan(
                prefix(part, 0).array(),
                (key, value) -> action.accept(value, ByteBuffer.wrap(key).getLong(key.length - Long.BYTES)));
    }

    /** Deletes every entry, where there are no settings to open a detector with. The head goes first. */
    public void clear() {
        Deletions all = new Deletions();
        Part.all(Network.MAX_STREAMS).forEach(part -> forEach(part, (entry, index) -> all.add(part, index)));
        all.applyTo(this);
    }

    private byte[] key(Part part, long index) {
        return prefix(part, Long.BYTES).putLong(index).array();
    }

    private ByteBuffer prefix(Part part, int more) {
        boolean numbered = part.stream() != Part.UNNUMBERED;
        ByteBuffer prefix = ByteBuffer.allocate(KEY_START + network.length + (numbered ? Short.BYTES : 0) + more);
        prefix.put((byte) part.code()).putShort((short) network.length).put(network);
        return numbered ? prefix.putShort((short) part.stream()) : prefix;
    }
}
