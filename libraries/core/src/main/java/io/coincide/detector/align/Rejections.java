package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.StreamState;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Setting;
import io.coincide.model.Words;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts one stream's unused samples, and tells the listener once for each record that has any. */
final class Rejections implements Binner.Refusals {
    private final Network network;
    private final Alignment alignment;
    private final int stream;
    private final StreamState state;
    private final Sequencer sequencer;
    private final Listener listener;

    // Of the record in hand.
    private @Nullable Rejection firstReason;
    private String detail = "";
    private long unused;
    private long acceptedSeen;

    Rejections(
            Network network,
            Alignment alignment,
            int stream,
            StreamState state,
            Sequencer sequencer,
            Listener listener) {
        this.network = network;
        this.alignment = alignment;
        this.stream = stream;
        this.state = state;
        this.sequencer = sequencer;
        this.listener = listener;
    }

    /** Starts on a record, of which any part may be {@link #refused}. */
    void begin() {
        firstReason = null;
        unused = 0;
        acceptedSeen = state.accepted;
    }

    @Override
    public void refused(Rejection reason, long tick, int samples) {
        endRunIfAccepted();
        count(reason, samples);
        if (unused == 0) {
            firstReason = reason;
            detail = explain(reason, tick);
        }
        unused += samples;
    }

    /** Ends the record, and returns whether any of it was in order. One that found the queue full was. */
    boolean end(int size, Supplier<byte[]> receipt) {
        endRunIfAccepted();
        if (firstReason != null) {
            String share = size == 1 ? "" : " (" + Math.min(unused, size) + " of the block's " + size + " samples)";
            listener.rejected(stream, firstReason, detail + share, receipt.get());
        }
        return unused < size || firstReason == Rejection.OVERFLOW;
    }

    private void endRunIfAccepted() {
        if (state.accepted != acceptedSeen) {
            acceptedSeen = state.accepted;
            state.rejectedInARow = 0;
        }
    }

    /** Rejects a whole record. */
    void reject(Rejection reason, long samples, String why, byte[] receipt) {
        count(reason, samples);
        listener.rejected(stream, reason, why, receipt);
    }

    void count(Rejection reason, long samples) {
        state.lastReason = Words.of(reason);
        state.rejected.merge(state.lastReason, samples, Long::sum);
        state.rejectedInARow += samples;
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
        if (state.absent) {
            return "tick " + tick + " came after the network had gone on without " + network.name(stream);
        }
        return tick < sequencer.oldestAcceptable()
                ? "tick " + tick + " came after tick " + state.newest.get() + ", and " + Setting.GRACE + " is "
                        + alignment.grace()
                : "tick " + tick + " came after the side was closed through tick " + state.closed.get();
    }
}
