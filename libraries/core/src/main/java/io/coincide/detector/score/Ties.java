package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.StreamState;
import io.coincide.model.Listener;
import io.coincide.model.Words;
import io.coincide.stats.Extreme;
import java.util.Arrays;
import java.util.List;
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

    private final Settings settings;
    private final Head head;
    private final Listener listener;
    private final boolean sparse;
    private int stuck;

    Ties(Settings settings, Head head, Listener listener) {
        this.settings = settings;
        this.head = head;
        this.listener = listener;
        sparse = settings.isSparse();
        stuck = (int) head.streams.stream().filter(this::isStuck).count();
    }

    /** Takes a joined tick before the transforms, so that messages give the value that the user would see. */
    void add(double[] values) {
        int nowStuck = 0;
        for (int i = 0; i < values.length; i++) {
            StreamState stream = head.streams.get(i);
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
            head.tiesDue = 0;
        }
    }

    private boolean isStuck(StreamState stream) {
        return stream.levelFor >= settings.window() && !isUsualGap(stream);
    }

    private boolean isUsualGap(StreamState stream) {
        double meanGap = (double) (stream.values - stream.levelFor) / (double) stream.nonZeroValues;
        return stream.level == 0
                && (sparse || (stream.nonZeroValues > 0 && (double) stream.levelFor <= UNHEARD_OF * meanGap));
    }

    /** Now and then, works out the best p that the full window would allow. */
    void check(Window window) {
        // Recordings seldom end on the same tick, and what the last few can do is of no interest.
        if (head.scored < head.tiesDue || head.streams.stream().anyMatch(stream -> stream.ended)) {
            return;
        }
        long apart = Math.max(settings.stretches() / CHECKS_PER_WINDOW, Math.min(FEW_TICKS, settings.stretches() / 4));
        head.tiesDue = head.scored + 1 + apart;
        long[] bestRanks = new long[head.streams.size()];
        Arrays.setAll(bestRanks, stream -> bestRank(head.streams.get(stream), window.extreme(stream), window.size()));
        boolean blind = Arrays.stream(bestRanks).anyMatch(rank -> rank > 1)
                && ((stuck > 0 && bestRanks.length == 2) || !window.couldPass(bestRanks));
        boolean news = blind && head.ties.isEmpty() && stuck == 0;
        head.ties = blind ? sentence(bestRanks) : "";
        if (news) {
            listener.notice(head.ties);
        }
    }

    private long bestRank(StreamState stream, @Nullable Extreme extreme, long size) {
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
                .mapToObj(i -> isStuck(head.streams.get(i))
                        ? stuck(i)
                        : settings.network().name(i) + " has its largest value, "
                                + Words.exact(head.streams.get(i).ceiling) + ", in " + Words.count(bestRanks[i])
                                + " stretches")
                .toList();
        return "Ties hide every coincidence: " + Words.list(causes) + ".";
    }

    private String stuck(int stream) {
        return settings.network().name(stream) + " is stuck at " + Words.exact(head.streams.get(stream).level);
    }

    /** A sentence on the streams that are stuck, or have had one value so far; empty if there are none. */
    public String describeStuck() {
        List<String> parts = IntStream.range(0, head.streams.size())
                .filter(i -> {
                    StreamState stream = head.streams.get(i);
                    return isStuck(stream)
                            || (stream.levelFor == stream.values && stream.values >= 100 && !isUsualGap(stream));
                })
                .mapToObj(this::stuck)
                .toList();
        return parts.isEmpty() ? "" : Words.list(parts) + ".";
    }

    /** Forgets what a window or the settings have shown. */
    void clear() {
        head.ties = "";
        head.tiesDue = 0;
        head.streams.forEach(stream -> stream.ceiling = Double.NEGATIVE_INFINITY);
    }
}
