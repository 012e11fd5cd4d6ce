package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Setting;
import io.coincide.model.Words;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts one stream's records and unused samples, and tells the listener once for each record that has any. */
final class Rejections implements Binner.Refusals {
    /** The records over which the share of late samples is taken. */
    private static final double RECENT = 128;

    private final Network network;
    private final Alignment alignment;
    private final int stream;
    private final Sequencer sequencer;
    private final Attendance attendance;
    private final Listener listener;

    private final Map<String, Long> rejected;
    private String lastReason;
    private double lateShare;

    // Since a sample was last accepted.
    private long samplesInARow;
    private long recordsInARow;

    // Of the record in hand.
    private long late;
    private @Nullable Rejection firstReason;
    private String detail = "";
    private long unused;
    private long acceptedSeen;

    Rejections(
            Network network,
            Alignment alignment,
            int stream,
            Slots slots,
            Sequencer sequencer,
            Attendance attendance,
            Listener listener) {
        this.network = network;
        this.alignment = alignment;
        this.stream = stream;
        this.attendance = attendance;
        this.sequencer = sequencer;
        this.listener = listener;
        rejected = slots.get(HeadLayout.REJECTED);
        lastReason = slots.get(HeadLayout.LAST_REASON);
        lateShare = slots.get(HeadLayout.LATE_SHARE);
        samplesInARow = slots.get(HeadLayout.REJECTED_IN_A_ROW);
        recordsInARow = slots.get(HeadLayout.USELESS_IN_A_ROW);
    }

    /** Starts on a record, of which any part may be {@link #refused}. */
    void begin() {
        firstReason = null;
        unused = 0;
        late = 0;
        acceptedSeen = sequencer.accepted();
    }

    @Override
    public void refused(Rejection reason, long tick, int samples) {
        endRunIfAccepted();
        countSamples(reason, samples);
        if (unused == 0) {
            firstReason = reason;
            detail = explain(reason, tick);
        }
        unused += samples;
        late += reason == Rejection.LATE ? samples : 0;
    }

    /** Ends the record, and returns whether any of it was in order. One that found the queue full was. */
    boolean end(int size, Supplier<byte[]> receipt) {
        endRunIfAccepted();
        recordsInARow += unused >= size ? 1 : 0;
        if (attendance.isReturning()) {
            // What is late then says nothing of its order.
            lateShare = 0;
        } else if (late > 0 || lateShare > 1e-9) {
            lateShare += (Math.min(1, (double) late / size) - lateShare) / RECENT;
        }
        if (firstReason != null) {
            String share = size == 1 ? "" : " (" + Math.min(unused, size) + " of the block's " + size + " samples)";
            listener.rejected(stream, firstReason, detail + share, receipt.get());
        }
        return unused < size || firstReason == Rejection.OVERFLOW;
    }

    private void endRunIfAccepted() {
        if (sequencer.accepted() != acceptedSeen) {
            acceptedSeen = sequencer.accepted();
            samplesInARow = 0;
            recordsInARow = 0;
        }
    }

    /** Rejects a whole record. */
    void reject(Rejection reason, long samples, String why, byte[] receipt) {
        count(reason, samples);
        listener.rejected(stream, reason, why, receipt);
    }

    /** Counts a whole record that the caller has rejected. */
    void count(Rejection reason, long samples) {
        recordsInARow++;
        countSamples(reason, samples);
    }

    private void countSamples(Rejection reason, long samples) {
        lastReason = Words.of(reason);
        rejected.merge(lastReason, samples, Long::sum);
        samplesInARow += samples;
    }

    static String disagreement(long tick, long nextTick) {
        return "tick " + tick + " lies far ahead, and the next record went back to tick " + nextTick;
    }

    String explain(Rejection reason, long tick) {
        if (reason == Rejection.DUPLICATE) {
            return "tick " + tick + " already has a sample";
        }
        if (reason == Rejection.OVERFLOW) {
            return Words.count(alignment.maxWaiting(), "tick") + " already wait for "
                    + (network.size() == 2 ? network.name(1 - stream) : "the other streams") + " ("
                    + Setting.MAX_WAITING + ")";
        }
        if (attendance.isReturning()) {
            return "tick " + tick + " came after the network had gone on without " + network.name(stream);
        }
        return tick < sequencer.oldestAcceptable()
                ? "tick " + tick + " came after tick " + sequencer.newest() + ", and " + Setting.GRACE + " is "
                        + alignment.grace()
                : "tick " + tick + " came after the side was closed through tick " + sequencer.closed();
    }

    /** The samples that were not used, by the word for the reason. */
    Map<String, Long> byReason() {
        return new TreeMap<>(rejected);
    }

    String lastReason() {
        return lastReason;
    }

    long samplesInARow() {
        return samplesInARow;
    }

    long recordsInARow() {
        return recordsInARow;
    }

    double lateShare() {
        return lateShare;
    }

    void save(Slots slots) {
        slots.set(HeadLayout.LAST_REASON, lastReason);
        slots.set(HeadLayout.LATE_SHARE, lateShare);
        slots.set(HeadLayout.REJECTED_IN_A_ROW, samplesInARow);
        slots.set(HeadLayout.USELESS_IN_A_ROW, recordsInARow);
    }
}
