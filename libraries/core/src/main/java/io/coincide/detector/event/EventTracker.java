package io.coincide.detector.event;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Store;
import io.coincide.result.Alert.Stage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gathers ticks into events, and gives each its verdict. All numbers here are positions among the scored ticks.
 *
 * <pre>
 * state    is entered                                            and sends
 * open     by a detection                                        preliminary
 * closed   after `cluster` quiet ticks, or n/4 after the first   update
 * done     when its ticks have had their second look             confirmed or retracted
 * </pre>
 *
 * <p>Where only peaks get a second look, that look is the verdict. Where every tick does, an event is confirmed by any
 * tick that <i>passes</i> within {@code cluster} of its span. Passing ticks also form <i>runs</i>, by the same rule as
 * detections, and a run that has nothing to do with an announced event is a confirmed event of its own.
 *
 * <p>A {@code final} sends the open event's update early but does not close it, since it may also be used in
 * mid-stream. A second update follows only if the event grows.
 */
public final class EventTracker {
    private final Head head;
    private final OutputRecords records;
    private final int cluster;
    private final long longest;
    private final RowLog closed;

    /** The first row of {@code closed}, once it has been read. */
    private @Nullable Event oldest;

    public EventTracker(Settings settings, Head head, Store store, OutputRecords records) {
        this.head = head;
        this.records = records;
        cluster = settings.cluster();
        longest = settings.stretches() / 4;
        closed = new RowLog(store, Part.VERDICTS, head.verdicts, Event.width(head.vote ? head.streams.size() : 0));
    }

    /** Takes the newest tick, with its detection if it is one. */
    public void scored(long position, @Nullable Event detection) {
        if (head.foreign) {
            closeOpen();
        }
        if (detection != null && head.open == null) {
            head.open = detection;
            head.events++;
            records.alert(detection, Stage.PRELIMINARY, null);
        } else if (detection != null && head.open != null) {
            head.open = head.open.extendedBy(detection);
            head.updateSent = false;
        }
        if (position >= closesAt(head.open)) {
            closeOpen();
        }
    }

    /** The newest position at which {@link #scored} will next do something without a detection. */
    public long nextClosing() {
        return closesAt(head.open);
    }

    private long closesAt(@Nullable Event event) {
        return event == null
                ? Long.MAX_VALUE
                : Math.min(event.last().position() + cluster, event.first().position() + longest);
    }

    public void sendUpdate() {
        if (head.open != null && !head.updateSent) {
            records.alert(head.open, Stage.UPDATE, null);
            head.updateSent = true;
        }
    }

    public void closeOpen() {
        sendUpdate();
        if (head.open != null) {
            head.open.appendTo(closed);
        }
        head.open = null;
        head.updateSent = false;
        head.foreign = false;
    }

    /** The closed event that has waited longest for its verdict. */
    public @Nullable Event oldest() {
        if (oldest == null && !closed.isEmpty()) {
            oldest = Event.read(closed, closed.start());
        }
        return oldest;
    }

    /** Gives the {@link #oldest} its verdict. */
    public void decide(boolean confirmed, @Nullable Look second) {
        Event event = Objects.requireNonNull(oldest());
        closed.removeFirst();
        oldest = null;
        head.support = null;
        head.confirmed += confirmed ? 1 : 0;
        head.retracted += confirmed ? 0 : 1;
        records.alert(event, confirmed ? Stage.CONFIRMED : Stage.RETRACTED, second);
    }

    /** Takes the next tick's second look, with that tick as an event if it passes. */
    public void judged(long position, @Nullable Event passing) {
        if (passing != null) {
            // Events are decided in order, so no earlier one can hold this tick, and no later one unless this does.
            Event announced = oldest();
            boolean belongs = announced != null && announced.first().position() - cluster <= position;
            if (belongs && (head.support == null || passing.look().p() <= head.support.p())) {
                head.support = passing.look();
            }
            head.runAnnounced |= belongs;
            head.run = head.run == null ? passing : head.run.extendedBy(passing);
        }
        if (position >= closesAt(head.run)) {
            closeRun();
        }
        while (position >= decidedAt(oldest())) {
            decide(head.support != null, head.support);
        }
    }

    /** The position at which {@link #judged} will next do something without a passing tick. */
    public long nextDecision() {
        return Math.min(closesAt(head.run), decidedAt(oldest()));
    }

    private long decidedAt(@Nullable Event event) {
        return event == null ? Long.MAX_VALUE : event.last().position() + cluster;
    }

    /** No further tick will be judged. */
    public void allJudged() {
        judged(Long.MAX_VALUE - 1, null);
    }

    /** Ends the run of passing ticks, if there is one. */
    public void closeRun() {
        if (head.run != null && !head.runAnnounced) {
            head.events++;
            head.confirmed++;
            records.alert(head.run, Stage.CONFIRMED, head.run.look());
        }
        head.run = null;
        head.runAnnounced = false;
    }

    public long bytes() {
        return head.events == 0 ? 0 : closed.bytes();
    }

    public void save(Deletions deletions) {
        closed.save(deletions);
    }
}
