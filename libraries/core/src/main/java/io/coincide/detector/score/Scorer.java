package io.coincide.detector.score;

import io.coincide.detector.align.TickSink;
import io.coincide.detector.event.EventTracker;
import io.coincide.detector.event.OutputRecords;
import io.coincide.detector.event.TailEstimate;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.PluginException;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.Mark;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Time;
import io.coincide.model.Words;
import io.coincide.stats.vote.RankWindow;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes each joined tick through the transforms and the window to its first look, and has older ones looked at again.
 *
 * <p>Lists of hits are nearly all empty ticks. Once those have filled the newest stretch, they are added in bulk up to
 * the next moment at which something can happen: a hit reaches the middle of the window, or an event falls due.
 */
public final class Scorer implements TickSink {
    /** Whether the window is being emptied, its last ticks getting their second look. The order is stored. */
    private enum Closing {
        NO,
        BEFORE_LATER_TICKS,
        BEFORE_THE_SAME_TICKS
    }

    private final Settings settings;
    private final BooleanSupplier someHaveEnded;

    private final Listener listener;
    private final History history;
    private final TailEstimate tail;
    private final OutputRecords records;
    private final EventTracker events;
    private final SecondLook secondLook;
    private final Ties ties;
    private final boolean sparse;
    private final boolean everyScore;

    private Closing closing;
    private long newestTick;
    private String crowding;
    private long undefined;
    private long scored;
    private long tested;
    private long detections;

    /** Built at the first tick, so that a detector which is opened only to report its status stays small. */
    private @Nullable Window window;

    private Stretches stretches;

    /** The newest tick before the transforms, and how often it has come in a row if it is empty. */
    private final double[] newest;

    private long emptyInARow;

    public Scorer(
            String key, Settings settings, Slots slots, Store store, Listener listener, BooleanSupplier someHaveEnded) {
        crowding = slots.get(HeadLayout.CROWDING);
        this.someHaveEnded = someHaveEnded;
        closing = Closing.values()[slots.get(HeadLayout.CLOSING).intValue()];
        newestTick = slots.get(HeadLayout.DONE).get();
        this.settings = settings;
        undefined = slots.get(HeadLayout.UNDEFINED);
        scored = slots.get(HeadLayout.SCORED);
        tested = slots.get(HeadLayout.TESTED);
        detections = slots.get(HeadLayout.DETECTIONS);

        this.listener = listener;
        boolean remembers = !store.equals(Store.NONE) || settings.reporting().syncEvery() > 0;
        history = new History(settings.network(), settings.preparation(), settings.window(), remembers, slots, store);
        tail = new TailEstimate(settings, slots);
        records = new OutputRecords(key, settings, tail, listener);
        events = new EventTracker(settings, slots, store, records);
        secondLook = new SecondLook(settings, slots, store, events);
        ties = new Ties(settings, slots, listener);
        stretches = new Stretches(settings);
        newest = new double[settings.network().size()];
        sparse = settings.method().skipsEmptyTicks();
        everyScore = settings.reporting().emit() == Reporting.Emit.ALL && !sparse;
        useSettings(slots);
    }

    /** Makes what was stored fit these settings. Alpha goes in as its bits, which no release of Java changes. */
    private void useSettings(Slots slots) {
        Evidence evidence = settings.evidence();
        String transforms = Words.of(settings.preparation().transforms().of(0)) + " "
                + Words.of(settings.preparation().transforms().of(1));
        String scoring = settings.window() + " " + evidence.delta() + " "
                + settings.preparation().lag() + " "
                + evidence.features().of(0).label() + " "
                + evidence.features().of(1).label() + " " + evidence.label()
                + " " + Double.toHexString(settings.alpha()) + " " + settings.cluster()
                + settings.method().stored(settings.network());
        boolean stored = !slots.get(HeadLayout.SCORING).isEmpty();
        if (!transforms.equals(slots.get(HeadLayout.TRANSFORMS))) {
            history.transformAgain();
        }
        history.trim();
        if (stored
                && !(transforms.equals(slots.get(HeadLayout.TRANSFORMS))
                        && scoring.equals(slots.get(HeadLayout.SCORING)))) {
            events.settingsChanged();
            tail.clear();
            ties.clear();
            listener.notice("The settings changed: kept " + Words.count(filled(), "stored sample")
                    + " and rebuilt the window of " + Words.count(settings.window()) + " from them.");
        }
        slots.set(HeadLayout.TRANSFORMS, transforms);
        slots.set(HeadLayout.SCORING, scoring);
    }

    /** After so many equal ticks, the transforms, the lag and the stretches hold nothing else. */
    static long settling(Settings settings) {
        return (settings.preparation().transformsAny() ? Preparation.MAX_STEPS : 0)
                + Math.abs(settings.preparation().lag())
                + settings.evidence().delta()
                + 1L;
    }

    @Override
    public void tick(long tick, @Nullable Time time, double[] values) {
        if (sparse) {
            emptyInARow = !RankWindow.isIdle(values) ? 0 : Arrays.equals(values, newest) ? emptyInARow + 1 : 1;
            System.arraycopy(values, 0, newest, 0, values.length);
        }
        newestTick = tick;
        crowding = "";
        try {
            Window current = window();
            ties.add(values);
            if (!history.add(values)) {
                undefined++;
            } else if (stretches.add(history.newest())) {
                current.add(stretches);
                score(current, new Mark(++scored, tick, time));
            }
        } catch (PluginException e) {
            throw e.at(tick);
        }
    }

    private Window window() {
        if (window == null) {
            window = Window.of(settings, history, stretches);
        }
        return window;
    }

    private void score(Window window, Mark mark) {
        boolean ready = window.size() == settings.stretches();
        if (ready) {
            tested++;
            for (int stream = 0; stream < newest.length; stream++) {
                tail.add(stream, window.newestRank(stream));
            }
            tail.advance(1);
            if (emptyInARow == 0) {
                ties.check(window, scored, someHaveEnded);
            }
        }
        Look detection = firstLook(window, mark, ready);
        detections += detection == null ? 0 : 1;
        events.scored(mark.position(), detection == null ? null : new Event(mark, detection));
        secondLook.scored(mark, window);
        long syncEvery = settings.reporting().syncEvery();
        if (ready && syncEvery > 0 && (tested - 1) % syncEvery == 0) {
            listener.sync(LiveSync.of(settings, mark, history));
        }
    }

    /** Tests the newest tick no more exactly than its score needs, and returns the look if it is a detection. */
    private @Nullable Look firstLook(Window window, Mark mark, boolean ready) {
        double precision = settings.reporting().precision();
        boolean exactAlways = everyScore && (precision == 0 || !window.canBeRough());
        Look exact = exactAlways ? window.look(0) : everyScore || ready ? window.ifPassing(0) : null;
        boolean detection = ready && exact != null && window.passes(exact);
        if (everyScore || detection) {
            Look look = exact != null ? exact : window.roughLook(precision);
            records.score(mark, stretches.newest(0), stretches.newest(1), look, ready, detection, exact != null);
        }
        return detection ? exact : null;
    }

    @Override
    public long skip(long ticks, double[] values) {
        Window current = window;
        if (current == null || emptyInARow <= settling(settings) || !Arrays.equals(values, newest)) {
            return 0;
        }
        boolean ready = current.size() == settings.stretches();
        long untilReady = ready ? ticks : settings.stretches() - 1 - current.size();
        long untilClosing = events.nextClosing() - 1 - scored;
        long skipped = Math.min(
                Math.min(ticks, Math.min(untilReady, untilClosing)),
                Math.min(current.quietFor(0), secondLook.idleFor(current)));
        if (skipped <= 0) {
            return 0;
        }
        history.repeat(skipped);
        current.repeat(skipped);
        scored += skipped;
        if (ready) {
            tested += skipped;
            tail.advance(skipped);
        }
        secondLook.skipped(skipped, current);
        return skipped;
    }

    @Override
    public void closed() {
        events.sendUpdate();
    }

    @Override
    public void ended() {
        if (closing == Closing.NO && filled() > settings.evidence().delta()) {
            ties.checkAtEnd(window());
            crowding = window().crowding(settings);
        }
        finish();
    }

    /** Where only peaks are judged, one that is too near the end stays pending. */
    public void finish() {
        if (settings.confirm() == Settings.Confirm.ANY) {
            restart(false);
        } else {
            closed();
        }
    }

    @Override
    public void restart(boolean ticksRepeat) {
        events.closeOpen();
        closing = ticksRepeat ? Closing.BEFORE_THE_SAME_TICKS : Closing.BEFORE_LATER_TICKS;
    }

    /** Takes one step of emptying the window, or returns false if it is not being emptied. */
    public boolean step() {
        if (closing == Closing.NO) {
            return false;
        }
        try {
            if (secondLook.stepAtEnd(window())) {
                return true;
            }
        } catch (PluginException e) {
            throw e.at(newestTick);
        }
        if (closing == Closing.BEFORE_THE_SAME_TICKS) {
            events.rewind();
        }
        closing = Closing.NO;
        history.clear();
        window = null;
        stretches = new Stretches(settings);
        emptyInARow = 0;
        ties.checkSoon();
        return true;
    }

    /** Takes all the steps of emptying the window. */
    public void finishClosing() {
        boolean more = true;
        while (more) {
            more = step();
        }
    }

    /** Gives every event its verdict, as at the end of the data. */
    public void judgeAll() {
        finishClosing();
        if (pending() > 0 || secondLook.isOwed()) {
            restart(false);
        }
        finishClosing();
    }

    /** The events that await their verdict. */
    public long pending() {
        return events.events() - events.confirmed() - events.retracted();
    }

    public long undefined() {
        return undefined;
    }

    public long scored() {
        return scored;
    }

    public long tested() {
        return tested;
    }

    public long detections() {
        return detections;
    }

    public EventTracker events() {
        return events;
    }

    /** The ticks in the window. */
    public long filled() {
        return history.filled();
    }

    /** Once the data has ended, a sentence if its coincidences were so frequent that they hid each other. */
    public String crowding() {
        return crowding;
    }

    public TailEstimate tail() {
        return tail;
    }

    public Ties ties() {
        return ties;
    }

    public long bytes() {
        return history.bytes()
                + events.bytes()
                + secondLook.bytes()
                + stretches.bytes()
                + (window == null ? 0 : window.bytes());
    }

    @SuppressWarnings("EnumOrdinal")
    public void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.UNDEFINED, undefined);
        slots.set(HeadLayout.SCORED, scored);
        slots.set(HeadLayout.TESTED, tested);
        slots.set(HeadLayout.DETECTIONS, detections);
        slots.set(HeadLayout.CLOSING, (long) closing.ordinal());
        slots.set(HeadLayout.CROWDING, crowding);
        tail.save(slots);
        ties.save(slots);
        history.save(slots, deletions);
        events.save(slots, deletions);
        secondLook.save(slots, deletions);
    }
}
