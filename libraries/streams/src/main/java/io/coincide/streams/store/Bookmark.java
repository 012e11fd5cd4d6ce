package io.coincide.streams.store;

import java.nio.ByteBuffer;

/**
 * What a task notes in a detector's head, where it is saved in one piece with all that followed from it. Stored:
 * nothing if there is nothing to note, and else a long for {@link #heard} and then each {@link Origin}.
 */
public final class Bookmark {
    /** Of the network's records that the {@link TaskLedger}, as it is saved, may not cover. */
    private final Positions positions = new Positions();

    /** The wall clock at the network's last record; 0 unless silent keys are retired. */
    private long heard;

    public long heard() {
        return heard;
    }

    public void heard(long millis) {
        heard = millis;
    }

    /** Moves on to a record, or returns false if that has been used already. */
    public boolean advance(Origin origin) {
        return !origin.isCertain() || positions.advance(origin);
    }

    public void read(byte[] bytes) {
        if (bytes.length > 0) {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            heard = in.getLong();
            positions.read(in);
        }
    }

    /** Leaves out, from now on, what the ledger has saved. */
    public byte[] toBytes(TaskLedger ledger) {
        positions.removeCoveredBy(ledger.saved());
        if (heard == 0 && positions.all().isEmpty()) {
            return new byte[0];
        }
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES + positions.size()).putLong(heard);
        positions.write(out);
        return out.array();
    }
}
