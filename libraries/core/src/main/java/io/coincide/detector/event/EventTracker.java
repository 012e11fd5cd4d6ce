package io.coincide.detector.event;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.OpenEvent;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Slots;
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

    private final OutputRecords records;
    private final int cluster;
    private final long longest;
    private final RowLog closed;

    private @Nullable Event open;
    private boolean updateSent;
    private boolean foreign;
    private long events;
    private long confirmed;
    private long retracted;

    /** How often the ticks have started again, which keeps the ids of events apart. */
    private long rewinds;

    /** The best second look so far of the oldest event that awaits its verdict. */
    private @Nullable Look support;

    /** The run of passing ticks, and whether one of them belongs to an announced event. */
    private @Nullable Event run;

    private boolean runAnnounced;

    /** The first row of {@code closed}, once it has been read. */
    private @Nullable Event oldest;

    public EventTracker(Settings settings, Slots slots, Store store, OutputRecords records) {
        events = slots.get(HeadLayout.EVENTS);
        confirmed = slots.get(HeadLayout.CONFIRMED);
        retracted = slots.get(HeadLayout.RETRACTED);
        rewinds = slots.get(HeadLayout.REWINDS);
        support = slots.get(HeadLayout.SUPPORT);
        run = slots.get(HeadLayout.RUN);
        runAnnounced = slots.get(HeadLayout.RUN_ANNOUNCED);

        OpenEvent stored = slots.get(HeadLayout.OPEN);
        if (stored != null) {
            open = stored.event();
            updateSent = stored.updateSent();
            foreign = stored.foreign();
        }
        this.records = records;
        cluster = settings.cluster();
        longest = settings.stretches() / 4;
        closed = new RowLog(store, Part.VERDICTS, slots.get(HeadLayout.VERDICTS), Event.width(slots.ranks()));
    }

    /** Takes the newest tick, with its detection if it is one. */
    public void scored(long position, @Nullable Event detection) {
        if (foreign) {
            closeOpen();
        }
        if (detection != null && open == null) {
            open = detection;
            events++;
            records.alert(rewinds, detection, Stage.PRELIMINARY, null);
        } else if (detection != null && open != null) {
            open = open.extendedBy(detection);
            updateSent = false;
        }
        if (position >= closesAt(open)) {
            closeOpen();
        }
    }

    /** The newest position at which {@link #scored} will next do something without a detection. */
    public long nextClosing() {
        return foreign ? 0 : closesAt(open);
    }

    private long closesAt(@Nullable Event event) {
        return event == null
                ? Long.MAX_VALUE
                : Math.min(event.last().position() + cluster, event.first().position() + longest);
    }

    public void sendUpdate() {
        if (open != null && !updateSent) {
            records.alert(rewinds, open, Stage.UPDATE, null);
            updateSent = true;
        }
    }

    public void closeOpen() {
        sendUpdate();
        if (open != null) {
            open.appendTo(closed);
        }
        open = null;
        updateSent = false;
        foreign = false;
    }

    /** The closed event that has waited longest for its verdict. */
    public @Nullable Event oldest() {
        if (oldest == null && !closed.isEmpty()) {
            oldest = Event.read(closed, closed.start());
        }
        return oldest;
    }

    /** Gives the {@link #oldest} its verdict. */
    public void decide(boolean passed, @Nullable Look second) {
        Event event = Objects.requireNonNull(oldest());
        closed.removeFirst();
        oldest = null;
        support = null;
        confirmed += passed ? 1 : 0;
        retracted += passed ? 0 : 1;
        records.alert(rewinds, event, passed ? Stage.CONFIRMED : Stage.RETRACTED, second);
    }

    /** Takes the next tick's second look, with that tick as an event if it passes. */
    public void judged(long position, @Nullable Event passing) {
        if (passing != null) {
            // Events are decided in order, so no earlier one can hold this tick, and no later one unless this does.
            Event announced = oldest();
            boolean belongs = announced != null && announced.first().position() - cluster <= position;
            if (belongs && (support == null || passing.look().p() <= support.p())) {
                support = passing.look();
            }
            runAnnounced |= belongs;
            run = run == null ? passing : run.extendedBy(passing);
        }
        if (position >= closesAt(run)) {
            closeRun();
        }
        while (position >= decidedAt(oldest())) {
            decide(support != null, support);
        }
    }

    /** The position at which {@link #judged} will next do something without a passing tick. */
    public long nextDecision() {
        return Math.min(closesAt(run), decidedAt(oldest()));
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
        if (run != null && !runAnnounced) {
            events++;
            confirmed++;
            records.alert(rewinds, run, Stage.CONFIRMED, run.look());
        }
        run = null;
        runAnnounced = false;
    }

    /** New detections cannot be compared with the open event, which therefore closes at the next tick. */
    public void settingsChanged() {
        foreign = open != null;
    }

    /** The same ticks are about to come again. */
    public void rewind() {
        rewinds++;
    }

    public long events() {
        return events;
    }

    public long confirmed() {
        return confirmed;
    }

    public long retracted() {
        return retracted;
    }

    public long bytes() {
        return events == 0 ? 0 : closed.bytes();
    }

    public void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.OPEN, open == null ? null : new OpenEvent(open, updateSent, foreign));
        slots.set(HeadLayout.EVENTS, events);
        slots.set(HeadLayout.CONFIRMED, confirmed);
        slots.set(HeadLayout.RETRACTED, retracted);
        slots.set(HeadLayout.REWINDS, rewinds);
        slots.set(HeadLayout.SUPPORT, support);
        slots.set(HeadLayout.RUN, run);
        slots.set(HeadLayout.RUN_ANNOUNCED, runAnnounced);

        closed.save(deletions);
    }
}
