package io.coincide.detector.score;

import io.coincide.detector.event.EventTracker;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.Mark;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import java.util.Objects;

/**
 * Tests a tick again when it lies in the middle of the window, where the paper's Theorem 1 holds for any stationary
 * data, and any of its blocks fits. That is done for each event's peak, or for every tick. With b = n − 1 − ⌊n/2⌋,
 * tick i of N is judged in
 *
 * <pre>
 * 0 to 2i                       while i &lt; b, and the window still grows
 * i − b to i + ⌊n/2⌋            in the full window
 * 2i − (N − 1) to N − 1         if that passes the end of the data: the window shrinks
 * </pre>
 */
final class SecondLook {

    private final EventTracker events;
    private final Marks marks;
    private final boolean everyTick;
    private final long n;

    /** The position of the last tick that was judged, and of the last one scored while only peaks were. */
    private long judged;

    private long unjudged;

    /** The position of the newest tick. */
    private long scored;

    /** The position of the last tick before the window was last empty. */
    private long origin;

    SecondLook(Settings settings, Slots slots, Store store, EventTracker events) {
        judged = slots.get(HeadLayout.JUDGED);
        unjudged = slots.get(HeadLayout.UNJUDGED);

        scored = slots.get(HeadLayout.SCORED);
        origin = slots.get(HeadLayout.ORIGIN);
        this.events = events;
        marks = new Marks(settings.alignment().grid(), slots, store);
        everyTick = settings.confirm() == Settings.Confirm.ANY;
        n = settings.stretches();
    }

    /** Takes the newest tick, and judges those whose time has come. */
    void scored(Mark newest, Window window) {
        scored = newest.position();
        if (everyTick) {
            marks.add(newest);
        } else {
            giveUpTicks();
        }
        while (awaitsPeakLook() && scored >= peakDue()) {
            judgePeak(window);
        }
        while (everyTick && scored >= due(judged + 1, window)) {
            judgeNext(window);
        }
    }

    /** Only after a restart under the other rule can there be anything to end here. */
    private void giveUpTicks() {
        if (unjudged + 1 < scored) {
            events.closeRun();
            marks.clear();
        }
        judged = scored;
        unjudged = scored;
    }

    /** An event from before a restart under the other rule is judged by its peak. */
    private boolean awaitsPeakLook() {
        Event event = events.oldest();
        return event != null && event.peak().position() <= unjudged;
    }

    private long peakDue() {
        return Objects.requireNonNull(events.oldest()).peak().position() + n / 2;
    }

    /** The newest position at which a tick is judged. */
    private long due(long position, Window window) {
        long index = position - (scored - window.size() + 1);
        boolean growing = window.size() < n && index < n - 1 - n / 2;
        return position + (growing ? Math.max(0, index) : n / 2);
    }

    /** Only a restart with a shorter window can have taken the peak out of it; the event then cannot be confirmed. */
    private void judgePeak(Window window) {
        long age = scored - Objects.requireNonNull(events.oldest()).peak().position();
        Look passing = age < window.size() ? window.ifPassingAgain(age, index(age)) : null;
        events.decide(
                passing != null, passing != null || age >= window.size() ? passing : window.lookAgain(age, index(age)));
    }

    private long index(long age) {
        return scored - age - origin - 1;
    }

    private void judgeNext(Window window) {
        long age = scored - judged - 1;
        if (age >= window.size()) {
            judged = scored - window.size();
            events.judged(judged, null);
            return;
        }
        Look look = window.ifPassingAgain(age, index(age));
        marks.dropBefore(++judged);
        events.judged(judged, look == null ? null : new Event(marks.get(judged), look.byP()));
    }

    /** For how many more quiet ticks no second look needs to be taken, and nothing falls due. */
    long idleFor(Window window) {
        long next = awaitsPeakLook() ? peakDue() : Long.MAX_VALUE;
        if (everyTick) {
            long age = scored - judged - 1;
            long quiet = window.quietAgainFor(Math.max(0, Math.min(age, window.size() - 1)), index(age));
            long busy = due(Math.min(judged + 1 + quiet, events.nextDecision()), window);
            // A tick is only known to be quiet while the window moves by no more than that.
            long changed = Math.max(scored + 1 + quiet, due(judged + 1, window));
            next = Math.min(next, Math.min(busy, changed));
        }
        return next - 1 - scored;
    }

    /** Catches up with quiet ticks that have been added in bulk. */
    void skipped(long ticks, Window window) {
        scored += ticks;
        if (!everyTick) {
            judged = scored;
            unjudged = scored;
        } else if (window.size() == n) {
            judged = Math.max(judged, scored - n / 2);
        } else {
            long index = Math.min((window.size() - 1) / 2, n - 2 - n / 2);
            judged = Math.max(judged, scored - window.size() + 1 + index);
        }
    }

    /** Takes one step through the ticks that are left at the end of the data. Returns false when all are judged. */
    boolean stepAtEnd(Window window) {
        if (awaitsPeakLook()) {
            window.keepNewest(2 * (scored - (peakDue() - n / 2)) + 1);
            judgePeak(window);
            return true;
        }
        if (judged < scored) {
            long age = scored - judged - 1;
            window.keepNewest(2 * age + 1);
            long quiet = age < window.size() ? Math.min(window.quietAgainFor(age, index(age)), age + 1) : 0;
            quiet = Math.min(quiet, events.nextDecision() - judged - 1);
            if (quiet > 0) {
                judged += quiet;
            } else {
                judgeNext(window);
            }
            return true;
        }
        events.allJudged();
        origin = scored;
        marks.clear();
        return false;
    }

    boolean isOwed() {
        return judged < scored;
    }

    long bytes() {
        return everyTick ? marks.bytes() : 0;
    }

    void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.JUDGED, judged);
        slots.set(HeadLayout.UNJUDGED, unjudged);

        slots.set(HeadLayout.ORIGIN, origin);
        marks.save(deletions);
    }
}
