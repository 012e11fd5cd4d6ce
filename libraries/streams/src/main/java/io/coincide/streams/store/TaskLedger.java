package io.coincide.streams.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.streams.spec.Networks;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a task stores beside its networks: how far it has read, and the records of unknown streams. The group's offsets
 * can expire or be rewound while the state lives on, and what is read again must then change nothing: not a bin, not
 * the rejected topic, and not a key that has been forgotten since.
 *
 * <pre>
 * key                          value
 * '#', int partition, topic    the {@link Origin} of the newest record from there
 * '@', int partition, topic    the same with an epoch, which overrides that. 0.1.0 could not read it, and would not get
 *                              as far as saying that the state is from a later release
 * '?'                          long records of unknown streams; for each of a few, short length and name
 * </pre>
 *
 * <p>This is saved after the networks. Under at-least-once a crash can come between the two, so each network keeps the
 * positions that the ledger may lack in its own bookmark.
 */
public final class TaskLedger {
    /** Of unknown streams. */
    public static final int NAMES_KEPT = 5;

    private static final byte POSITION = '#';
    private static final byte POSITION_WITH_EPOCH = '@';
    private static final byte[] UNKNOWN = {'?'};

    private final TaskStore store;
    private final Positions saved = new Positions();
    private final Positions unsaved = new Positions();

    /** The most recent last. */
    private final Set<String> unknownStreams = new LinkedHashSet<>();

    private long unknownRecords;
    private boolean unknownChanged;

    public TaskLedger(TaskStore store) {
        this.store = store;
    }

    public void load() {
        for (byte code : new byte[] {POSITION, POSITION_WITH_EPOCH}) {
            store.scan(new byte[] {code}, (key, value) -> saved.read(ByteBuffer.wrap(value)));
        }
        byte[] unknown = store.get(UNKNOWN);
        if (unknown != null) {
            ByteBuffer in = ByteBuffer.wrap(unknown);
            unknownRecords = in.getLong();
            while (in.hasRemaining()) {
                byte[] name = new byte[in.getShort()];
                in.get(name);
                unknownStreams.add(new String(name, UTF_8));
            }
        }
    }

    /** Moves on to a record, or returns false if that has been used already. */
    public boolean advance(Origin origin) {
        return !origin.isCertain() || (!saved.covers(origin) && unsaved.advance(origin));
    }

    Positions saved() {
        return saved;
    }

    public void countUnknown(String stream, long records) {
        unknownRecords += records;
        unknownChanged = true;
        unknownStreams.remove(stream);
        unknownStreams.add(stream);
        if (unknownStreams.size() > NAMES_KEPT) {
            unknownStreams.remove(unknownStreams.iterator().next());
        }
    }

    public long unknownRecords() {
        return unknownRecords;
    }

    /** A sentence after a space, or nothing. Streams that have joined a network since are not named. */
    public String describeUnknown(Networks networks) {
        List<String> names = unknownStreams.stream()
                .filter(stream -> !networks.hasStream(stream))
                .sorted()
                .map(Text::quote)
                .toList();
        return names.isEmpty()
                ? ""
                : " Passed over " + Words.count(unknownRecords, "record") + " of unknown streams, such as "
                        + Words.list(names) + ".";
    }

    public void save() {
        if (unknownChanged) {
            List<byte[]> names =
                    unknownStreams.stream().map(name -> name.getBytes(UTF_8)).toList();
            ByteBuffer out = ByteBuffer.allocate(Long.BYTES
                    + names.stream().mapToInt(name -> Short.BYTES + name.length).sum());
            out.putLong(unknownRecords);
            names.forEach(name -> out.putShort((short) name.length).put(name));
            store.put(UNKNOWN, out.array());
            unknownChanged = false;
        }
        for (Origin origin : unsaved.all()) {
            byte[] topic = origin.topic().getBytes(UTF_8);
            ByteBuffer key = ByteBuffer.allocate(1 + Integer.BYTES + topic.length);
            key.put(origin.hasEpoch() ? POSITION_WITH_EPOCH : POSITION)
                    .putInt(origin.partition())
                    .put(topic);
            store.put(
                    key.array(),
                    origin.write(ByteBuffer.allocate(origin.size())).array());
            saved.advance(origin);
        }
        unsaved.clear();
    }
}
