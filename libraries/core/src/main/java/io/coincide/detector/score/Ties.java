package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.model.Listener;
import io.coincide.model.Words;
import io.coincide.stats.Extreme;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out when equal values keep p from reaching alpha, so that a blind detector does not pass for a quiet one.
 *
 * <p>A stream is <i>stuck</i> if it has had one value for a whole window. Zeros are normal in sparse data, so there a
 * run of them must also be far longer than the stream's usual gaps. One that is not stuck still has a <i>ceiling</i>
 * if its largest feature ever occurs again and again, as in 0/1 or clipped data: no event can rank above those.
 */
public final class Ties {
    /** By chance, a gap is this many times the mean once in 500 million. */
    private static final double UNHEARD_OF = 20;

    private static final int CHECKS_PER_WINDOW = 64;

    /** A check costs as much as a few ticks of a small window, so there they are fewer. */
    private static final int FEW_TICKS = 32;

    private static final int FEWEST_AT_END = 100;

    private final Settings settings;
    private final List<Values> streams;
    private final Listener listener;
    private final boolean sparse;
    private int stuck;

    /** Why ties keep p from reaching alpha, if they do, and the position at which to look again. */
    private String verdict;

    private long due;

    /** A stream's newest value, for how many ticks it has had that, and the most extreme feature that it has had. */
    private static final class Values {
        double level;
        long levelFor;
        long values;
        long nonZeroValues;
        double ceiling;

        Values(Slots slots) {
            level = slots.get(HeadLayout.LEVEL);
            levelFor = slots.get(HeadLayout.LEVEL_FOR);
            values = slots.get(HeadLayout.VALUES);
            nonZeroValues = slots.get(HeadLayout.NON_ZERO_VALUES);
            ceiling = slots.get(HeadLayout.CEILING);
        }

        void save(Slots slots) {
            slots.set(HeadLayout.LEVEL, level);
            slots.set(HeadLayout.LEVEL_FOR, levelFor);
            slots.set(HeadLayout.VALUES, values);
            slots.set(HeadLayout.NON_ZERO_VALUES, nonZeroValues);
            slots.set(HeadLayout.CEILING, ceiling);
        }
    }

    Ties(Settings settings, Slots slots, Listener listener) {
        this.settings = settings;
        streams = IntStream.range(0, settings.network().size())
                .mapToObj(stream -> new Values(slots.of(stream)))
                .toList();
        verdict = slots.get(HeadLayout.TIES);
        due = slots.get(HeadLayout.TIES_DUE);
        this.listener = listener;
        sparse = settings.method().skipsEmptyTicks();
        stuck = (int) streams.stream().filter(this::isStuck).count();
    }

    /** Takes a joined tick before the transforms, so that messages give the value that the user would see. */
    void add(double[] values) {
        int nowStuck = 0;
        for (int i = 0; i < values.length; i++) {
            Values stream = streams.get(i);
            boolean wasStuck = isStuck(stream);
            if (!Double.isNaN(values[i])) {
                stream.levelFor = values[i] == stream.level ? stream.levelFor + 1 : 1;
                stream.level = values[i];
                stream.values++;
                stream.nonZeroValues += values[i] != 0 ? 1 : 0;
            }
            if (isStuck(stream)) {
                nowStuck++;
                if (!wasStuck) {
                    listener.notice(stuck(i) + " for a whole window, so it can confirm nothing.");
                }
            }
        }
        if (nowStuck != stuck) {
            stuck = nowStuck;
            due = 0;
        }
    }

    private boolean isStuck(Values stream) {
        return stream.levelFor >= settings.window() && !isUsualGap(stream);
    }

    private boolean isUsualGap(Values stream) {
        double meanGap = (double) (stream.values - stream.levelFor) / (double) stream.nonZeroValues;
        return stream.level == 0
                && (sparse || (stream.nonZeroValues > 0 && (double) stream.levelFor <= UNHEARD_OF * meanGap));
    }

    /** Now and then, works out the best p that the full window would allow. */
    void check(Window window, long position, BooleanSupplier someHaveEnded) {
        // Recordings seldom end on the same tick, and what the last few can do is of no interest.
        if (position < due || someHaveEnded.getAsBoolean()) {
            return;
        }
        long apart = Math.max(settings.stretches() / CHECKS_PER_WINDOW, Math.min(FEW_TICKS, settings.stretches() / 4));
        due = position + 1 + apart;
        judge(window);
    }

    /** For data that ends before the window is full, where ties would otherwise go unseen. */
    void checkAtEnd(Window window) {
        if (window.size() >= FEWEST_AT_END && window.size() < settings.stretches()) {
            judge(window);
        }
    }

    private void judge(Window window) {
        long[] bestRanks = new long[streams.size()];
        Arrays.setAll(bestRanks, stream -> bestRank(streams.get(stream), window.extreme(stream), window.size()));
        boolean blind = Arrays.stream(bestRanks).anyMatch(rank -> rank > 1)
                && ((stuck > 0 && bestRanks.length == 2) || !window.couldPass(bestRanks));
        boolean news = blind && verdict.isEmpty() && stuck == 0;
        verdict = blind ? sentence(bestRanks) : "";
        if (news) {
            listener.notice(verdict);
        }
    }

    private long bestRank(Values stream, @Nullable Extreme extreme, long size) {
        if (extreme == null || isStuck(stream)) {
            return extreme == null ? 1 : size;
        }
        stream.ceiling = Math.max(stream.ceiling, extreme.value());
        // One sample can be the largest in all the stretches that hold it.
        boolean capped = extreme.value() == stream.ceiling
                && extreme.ties() > settings.evidence().delta() + 1
                && !(extreme.value() == 0 && isUsualGap(stream));
        return capped ? extreme.ties() : 1;
    }

    private String sentence(long[] bestRanks) {
        List<String> causes = IntStream.range(0, bestRanks.length)
                .filter(i -> bestRanks[i] > 1)
                .mapToObj(i -> isStuck(streams.get(i))
                        ? stuck(i)
                        : settings.network().name(i) + " has its largest value, "
                                + Words.exact(streams.get(i).ceiling) + ", in " + Words.count(bestRanks[i])
                                + " stretches")
                .toList();
        return "Ties hide every coincidence: " + Words.list(causes) + ".";
    }

    private String stuck(int stream) {
        return settings.network().name(stream) + " is stuck at " + Words.exact(streams.get(stream).level);
    }

    /** The value at which a stream is stuck, if it is. */
    public OptionalDouble stuckAt(int index) {
        Values stream = streams.get(index);
        return stuck > 0 && isStuck(stream) ? OptionalDouble.of(stream.level) : OptionalDouble.empty();
    }

    /** The one value that a stream has had so far, if that has gone on for long. */
    public OptionalDouble onlyValue(int index) {
        Values stream = streams.get(index);
        return stream.levelFor == stream.values && stream.values >= 100 && !isUsualGap(stream)
                ? OptionalDouble.of(stream.level)
                : OptionalDouble.empty();
    }

    /** Whether ties keep p from reaching alpha. */
    public boolean hideAll() {
        return !verdict.isEmpty();
    }

    /** Forgets what a window or the settings have shown. */
    void clear() {
        verdict = "";
        due = 0;
        streams.forEach(stream -> stream.ceiling = Double.NEGATIVE_INFINITY);
    }

    /** A sentence if ties keep p from reaching alpha, and else empty. */
    public String verdict() {
        return verdict;
    }

    void checkSoon() {
        due = 0;
    }

    void save(Slots slots) {
        slots.set(HeadLayout.TIES, verdict);
        slots.set(HeadLayout.TIES_DUE, due);
        for (int stream = 0; stream < streams.size(); stream++) {
            streams.get(stream).save(slots.of(stream));
        }
    }
}
