package io.coincide.detector;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Side;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Stage;
import io.coincide.schemas.Status;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Gathers detections into events, and gives each its second look.
 *
 * <pre>
 * state    is entered                                            and sends
 * open     by a detection                                        preliminary
 * closed   after `cluster` quiet ticks, or n/4 after the first   update
 * done     n/2 ticks after the peak                              confirmed or retracted
 * </pre>
 *
 * <p>The end of a recording sends the open event's update early but does not close it, since {@code final} may also be
 * used in mid-stream. A second update follows only if the event grows.
 */
final class EventTracker {
    private final String key;
    private final Settings settings;
    private final Listener listener;
    private final RowLog closed;
    private @Nullable Event open;
    private boolean updateSent;

    /** The open event was scored under other settings, so new detections cannot be compared with it. */
    private boolean foreign;

    private long events;
    private long confirmed;
    private long retracted;

    EventTracker(String key, Settings settings, Store store, Listener listener) {
        this.key = key;
        this.settings = settings;
        this.listener = listener;
        closed = new RowLog(store, Store.Part.VERDICTS, Event.WIDTH);
    }

    /** Takes a scored tick, with its detection if it is one. */
    void advance(long position, @Nullable Event detection, Window window, TailEstimate tail) {
        if (open != null && foreign) {
            close(open, tail);
        }
        if (detection != null && open == null) {
            open = detection;
            events++;
            listener.alert(alert(detection, Stage.preliminary, tail));
        } else if (detection != null && open != null) {
            open = open.extendedBy(detection);
            updateSent = false;
        }
        if (open != null
                && (position - open.last().position() >= settings.cluster()
                        || position - open.first().position() >= settings.stretches() / 4)) {
            close(open, tail);
        }
        while (!closed.isEmpty() && position - Event.peakPosition(closed, closed.start()) >= settings.stretches() / 2) {
            Event event = Event.read(closed, closed.start());
            closed.removeFirst();
            lookAgain(event, position - event.peak().position(), window, tail);
        }
    }

    void recordingEnded(TailEstimate tail) {
        if (open != null && !updateSent) {
            listener.alert(alert(open, Stage.update, tail));
            updateSent = true;
        }
    }

    private void close(Event event, TailEstimate tail) {
        recordingEnded(tail);
        event.appendTo(closed);
        open = null;
        updateSent = false;
        foreign = false;
    }

    /** Only a restart with a shorter window can have taken the peak out of it; the event then cannot be confirmed. */
    private void lookAgain(Event event, long age, Window window, TailEstimate tail) {
        Long count = age < window.stretches() ? window.count((int) age) : null;
        boolean holds = count != null && count <= settings.threshold(window.pairs());
        confirmed += holds ? 1 : 0;
        retracted += holds ? 0 : 1;
        Alert alert = alert(event, holds ? Stage.confirmed : Stage.retracted, tail);
        alert.setConfirmCount(count);
        alert.setConfirmP(count == null ? null : (double) count / (double) window.pairs());
        listener.alert(alert);
    }

    private Alert alert(Event event, Stage stage, TailEstimate tail) {
        double p = (double) event.count() / (double) event.pairs();
        Alert alert = new Alert();
        alert.setId(id(event.first().tick()));
        alert.setKey(key);
        alert.setStage(stage);
        alert.setFirstTick(event.first().tick());
        alert.setLastTick(event.last().tick());
        alert.setPeakTick(event.peak().tick());
        alert.setFirstTime(event.first().timeText());
        alert.setLastTime(event.last().timeText());
        alert.setPeakTime(event.peak().timeText());
        alert.setStatistic(event.statistic());
        alert.setCount(event.count());
        alert.setPairs(event.pairs());
        alert.setP(p);
        alert.setSaturated(event.count() == 1);
        settings.alignment().grid().seconds().ifPresent(seconds -> alert.setFalseAlarmRate(p / seconds));
        alert.setTailEstimate(tail.estimate());
        alert.setXTail(tail.factor(Side.X));
        alert.setYTail(tail.factor(Side.Y));
        alert.setSettings(settings.describe());
        return alert;
    }

    /** A hash, so that the id is safe in a URL, a header or a file name whatever the key holds. */
    private String id(long firstTick) {
        return UUID.nameUUIDFromBytes((key + "@" + firstTick).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    void describe(Status status) {
        status.setEvents(events);
        status.setConfirmed(confirmed);
        status.setRetracted(retracted);
    }

    long bytes() {
        return events == 0 ? 0 : closed.bytes();
    }

    void save(StateWriter head) {
        head.integer(events).integer(confirmed).integer(retracted);
        closed.save(head);
        head.flag(open != null);
        if (open != null) {
            open.save(head);
            head.flag(updateSent).flag(foreign);
        }
    }

    void restore(StateReader head, boolean sameSettings) {
        events = head.integer();
        confirmed = head.integer();
        retracted = head.integer();
        closed.restore(head);
        if (head.flag()) {
            open = Event.restore(head);
            updateSent = head.flag();
            foreign = head.flag() || !sameSettings;
        }
    }
}
