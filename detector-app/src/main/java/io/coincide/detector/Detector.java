package io.coincide.detector;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.schemas.Status;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The coincidence detector for one pair.
 *
 * <p>{@link #accept} takes records, and {@link #step} works off what they made possible, one tick at a time, so that
 * the caller decides how long to go on. What the listener hears depends on each side's own sequence of records alone:
 * not on how the sides interleave, when steps are taken, or whether the detector was saved and opened again in between.
 *
 * <p>Not thread-safe. After an exception the detector must be dropped without a save.
 */
public final class Detector {
    /** The pair of records that have no key. */
    public static final String DEFAULT_KEY = "default";

    private static final int FORMAT = 1;
    private static final int FIXED_BYTES = 3000;

    private final String key;
    private final Settings settings;
    private final Store store;
    private final Scorer scorer;
    private final Aligner aligner;
    private @Nullable String kept;

    /** A detector that lives in memory alone. */
    public Detector(String key, Settings settings, Listener listener) {
        this(key, settings, listener, Store.NONE);
    }

    /**
     * Goes on from what the store holds, if anything.
     *
     * @throws UsageException if that was written on another grid, or by a later release
     */
    public Detector(String key, Settings settings, Listener listener, Store store) {
        this.key = key;
        this.settings = settings;
        this.store = store;
        scorer = new Scorer(key, settings, store, listener);
        aligner = new Aligner(settings.alignment(), settings.window(), store, listener, scorer);
        byte[] head = store.get(Store.Part.HEAD, 0);
        if (head != null) {
            restore(new StateReader(head));
        }
    }

    /**
     * Takes a side's next record.
     *
     * @param receipt gives the bytes that the listener gets back if the record is rejected; it is called seldom, and
     *     only before this method returns
     */
    public void accept(Side side, Sample sample, Supplier<byte[]> receipt) {
        aligner.intake(side).accept(sample, receipt);
    }

    /** Counts a record of this pair that the caller has rejected itself. */
    public void count(Side side, Rejection reason) {
        aligner.intake(side).count(reason);
    }

    /** Deals with one tick, or returns false if that has to wait for more records. */
    public boolean step() {
        return aligner.step();
    }

    /**
     * Runs two whole recordings. Each supplier gives its samples in order, the last as {@code final}, and then null.
     */
    public void run(Supplier<@Nullable Sample> x, Supplier<@Nullable Sample> y) {
        aligner.run(x, y);
    }

    /** Cheap enough to ask after every record. */
    public Health health(Silence silence) {
        return Health.of(aligner, scorer, settings.window(), silence);
    }

    public Status status(Silence silence) {
        Status status = new Status();
        status.setKey(key);
        status.setJoined(aligner.drops().joinedTicks());
        status.setCut(aligner.drops().cutTicks());
        status.setX(aligner.status(Side.X));
        status.setY(aligner.status(Side.Y));
        status.getX().setTail(scorer.tail().factor(Side.X));
        status.getY().setTail(scorer.tail().factor(Side.Y));
        scorer.describe(status);
        status.setTailWarning(scorer.tail().isClearlyInExcess() ? Health.tailWarning(status) : null);
        Health health = health(silence);
        status.setState(health.state());
        status.setMessage(health.explain(status, aligner, silence));
        return status;
    }

    /** What was kept, if the store was written under other settings. */
    public Optional<String> kept() {
        return Optional.ofNullable(kept);
    }

    public long scored() {
        return scorer.scored();
    }

    public long waiting(Side side) {
        return aligner.intake(side).queue().values();
    }

    /** The heap in use, roughly. Saving frees the part that holds waiting samples. */
    public long bytes() {
        return FIXED_BYTES + aligner.bytes() + scorer.bytes();
    }

    /** Writes what has changed since the last save: a bounded number of bytes for each tick. */
    public void save() {
        StateWriter head = new StateWriter().integer(FORMAT);
        head.text(settings.alignment().grid().describe()).text(transforms()).text(scoring());
        aligner.save(head);
        scorer.save(head);
        head.writeTo(store, Store.Part.HEAD, 0);
    }

    private void restore(StateReader head) {
        long format = head.integer();
        if (format != FORMAT) {
            throw new UsageException("The stored state is in format " + format + ", which a later release wrote; run"
                    + " that release, or start afresh with 'coincide reset'.");
        }
        String grid = head.text();
        if (!grid.equals(settings.alignment().grid().describe())) {
            throw new UsageException("The stored ticks were made with " + grid + ", and mean nothing with "
                    + settings.alignment().grid().describe() + "; go back, or start afresh with 'coincide reset'.");
        }
        boolean sameTransforms = head.text().equals(transforms());
        boolean sameSettings = head.text().equals(scoring()) && sameTransforms;
        aligner.restore(head);
        scorer.restore(head, sameTransforms, sameSettings);
        if (!sameSettings) {
            kept = "The settings changed: kept " + Words.count(scorer.filled(), "stored sample")
                    + " and rebuilt the window of " + Words.count(settings.window()) + " from them.";
        }
    }

    private String transforms() {
        return Words.of(settings.preparation().x()) + " "
                + Words.of(settings.preparation().y());
    }

    /** Alpha goes in as its bits, because the digits that Java prints for a double differ between releases. */
    private String scoring() {
        Evidence evidence = settings.evidence();
        return settings.window() + " " + evidence.delta() + " "
                + settings.preparation().lag() + " "
                + evidence.x().label() + " " + evidence.y().label() + " " + evidence.label() + " "
                + Double.toHexString(settings.alpha()) + " " + settings.cluster();
    }
}
