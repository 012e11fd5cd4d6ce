package io.coincide.detector;

import io.coincide.detector.align.Aligner;
import io.coincide.detector.align.StreamView;
import io.coincide.detector.align.TickSink;
import io.coincide.detector.score.Scorer;
import io.coincide.detector.settings.Method;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.result.Status;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coincidence detector for one network. A pair is a network of two.
 *
 * <p>{@link #accept} takes records, and {@link #step} works off what they made possible, one tick at a time, so that
 * the caller decides how long to go on. What the listener hears depends on each stream's own sequence of records alone:
 * not on how the streams interleave, when steps are taken, or whether the detector was saved and opened again in
 * between. The exceptions are {@link #giveUp}, and a jump that is taken back.
 *
 * <p>Not thread-safe. After an exception the detector must be dropped without a save.
 */
public final class Detector {
    /** The network of records that have no key. */
    public static final String DEFAULT_KEY = "default";

    private static final int BYTES_PER_STREAM = 2500;

    private final String key;
    private final Settings settings;
    private final Listener listener;
    private final Store store;
    private final Slots slots;
    private final Scorer scorer;
    private final Aligner aligner;
    private final Diagnosis diagnosis;
    private final Explanation explanation;

    /** A detector that lives in memory alone. */
    public Detector(String key, Settings settings, Listener listener) {
        this(key, settings, listener, Store.NONE);
    }

    /**
     * Goes on from what the store holds, if anything. If the settings have changed, the listener hears what that
     * means, and the detector must be saved.
     *
     * @throws UsageException if the store was written on another grid, for other records, or by a later release
     */
    public Detector(String key, Settings settings, Listener listener, Store store) {
        this(key, settings, listener, store, stored(key, settings, listener, store), UnaryOperator.identity());
    }

    /** {@code tap} may put something of its own between the join and the window. */
    Detector(String key, Settings settings, Listener listener, Store store, Slots slots, UnaryOperator<TickSink> tap) {
        this.key = key;
        this.settings = settings;
        this.listener = listener;
        this.store = store;
        this.slots = slots;
        scorer = new Scorer(key, settings, slots, store, listener, this::someHaveEnded);
        long longestEmpty = settings.method().longestEmpty(settings.window());
        aligner = new Aligner(
                settings.network(), settings.alignment(), longestEmpty, slots, store, listener, tap.apply(scorer));
        diagnosis = new Diagnosis(settings, aligner, scorer);
        explanation = new Explanation(key, settings, aligner, scorer, diagnosis);
    }

    private boolean someHaveEnded() {
        return aligner.someHaveEnded();
    }

    static Slots blank(Settings settings) {
        Method method = settings.method();
        Slots slots = new Slots(method.storedNames(settings.network()), method.votes());
        slots.set(HeadLayout.GRID, settings.alignment().grid().describe());
        return slots;
    }

    private static Slots stored(String key, Settings settings, Listener listener, Store store) {
        Slots fresh = blank(settings);
        byte[] entry = store.get(Part.HEAD, 0);
        Slots stored = entry == null ? fresh : HeadLayout.read(entry);
        if (!stored.get(HeadLayout.GRID).equals(fresh.get(HeadLayout.GRID))) {
            throw new UsageException(
                    "The stored ticks were made with " + stored.get(HeadLayout.GRID) + ", and mean nothing with "
                            + fresh.get(HeadLayout.GRID) + "; go back, or start afresh with " + Setting.RESET + ".");
        }
        if (stored.votes() != fresh.votes()) {
            throw new UsageException("The stored state was made " + (stored.votes() ? "with " : "without ")
                    + Setting.STATISTIC.of("vote") + "; go back, or start afresh with " + Setting.RESET + ".");
        }
        if (stored.names().equals(fresh.names())) {
            return stored;
        }
        new Detector(key, settings.forStreams(stored.names()), listener, store, stored, UnaryOperator.identity())
                .erase();
        listener.notice("The network's streams changed: its events have had their verdicts, and it starts afresh.");
        fresh.set(HeadLayout.BOOKMARK, stored.get(HeadLayout.BOOKMARK));
        return fresh;
    }

    /**
     * Takes a stream's next record, and returns false if none of it could be used.
     *
     * @param receipt gives the bytes that the listener gets back if the record is rejected; it is called seldom, and
     *     only before this method returns
     */
    public boolean accept(int stream, Sample sample, Supplier<byte[]> receipt) {
        return aligner.accept(stream, sample, receipt);
    }

    /** Counts a record of this network that the caller has rejected itself. */
    public void count(int stream, Rejection reason) {
        aligner.count(stream, reason);
    }

    /** Ends the data of every stream here. The steps that follow give every event its verdict. */
    public void end() {
        aligner.end();
    }

    /** Deals with one tick, or returns false if that has to wait for more records. */
    public boolean step() {
        return scorer.step() || aligner.step();
    }

    /** Deals with all the ticks that need no more records. */
    public void stepAll() {
        boolean more = true;
        while (more) {
            more = step();
        }
    }

    /**
     * Runs whole recordings, as {@link RecordedStreams} gives them. They are read on several threads, on which the
     * listener hears of rejected records.
     */
    public void run(List<Supplier<@Nullable Sample>> recordings) {
        aligner.run(recordings, settings.alignment(), this::stepAll);
    }

    /** Whether {@link #giveUp} would do anything. */
    public boolean isHeldBack(Silence silence) {
        return aligner.isHeldBack(silence::fault);
    }

    /**
     * Goes on without the streams that are silent or have a delay, if they hold back a quorum of the others. Each joins
     * again when it is back within the limit. The caller must know that no record of theirs is still on its way.
     */
    public void giveUp(Silence silence) {
        aligner.giveUp(silence::fault, silence.limit());
    }

    /** Gives every event its verdict as at the end of the data, and deletes all that is stored. Then drop this. */
    public void erase() {
        scorer.judgeAll();
        Deletions all = new Deletions();
        Part.all(settings.network().size())
                .forEach(part -> store.forEach(part, (entry, index) -> all.add(part, index)));
        all.applyTo(store);
    }

    /** Takes time in proportion to the number of streams. */
    public Health health(Silence silence) {
        return diagnosis.health(silence);
    }

    public Status status(Silence silence) {
        Health health = health(silence);
        return new Status(
                key,
                health.state(),
                explanation.causes(health),
                listener.spell(explanation.of(health, silence)),
                diagnosis.scoredShare(),
                diagnosis.delay(silence),
                settings.window(),
                scorer.filled(),
                settings.alpha(),
                settings.network().quorum(),
                aligner.joined(),
                scorer.undefined(),
                aligner.cut(),
                scorer.scored(),
                scorer.tested(),
                scorer.detections(),
                scorer.events().events(),
                scorer.events().confirmed(),
                scorer.events().retracted(),
                scorer.tail().suspectTicks(),
                scorer.tail().estimate(),
                scorer.tail().inExcess() ? listener.spell(explanation.tailWarning()) : null,
                IntStream.range(0, settings.network().size())
                        .mapToObj(stream -> aligner.stream(stream)
                                .status(
                                        settings.network().streams().get(stream),
                                        health.absences().get(stream),
                                        scorer.tail().factor(stream)))
                        .toList());
    }

    StreamView stream(int stream) {
        return aligner.stream(stream);
    }

    /** The caller's own note of how far it has read, which is saved in one piece with all that followed from it. */
    public byte[] bookmark() {
        return slots.get(HeadLayout.BOOKMARK);
    }

    public void bookmark(byte[] note) {
        slots.set(HeadLayout.BOOKMARK, note);
    }

    public long scored() {
        return scorer.scored();
    }

    /** The samples of a stream that wait for the others. */
    public long waiting(int stream) {
        return stream(stream).waiting();
    }

    /** The heap in use, roughly. Saving frees the part that holds waiting samples. */
    public long bytes() {
        return (long) BYTES_PER_STREAM * settings.network().size() + aligner.bytes() + scorer.bytes();
    }

    /** Writes what has changed since the last save: a bounded number of bytes for each tick. */
    public void save() {
        Deletions deletions = new Deletions();
        aligner.save(slots, deletions);
        scorer.save(slots, deletions);
        store.put(Part.HEAD, 0, HeadLayout.write(slots));
        deletions.applyTo(store);
    }
}
