package io.coincide.detector.state;

import java.util.ArrayList;
import java.util.List;

/**
 * A run of ticks whose p is at most alpha. In a row it is its three marks, the look's strength, statistic, count and
 * pairs, and under the vote (value, rank, outOf, agreed) for each stream.
 *
 * @param look at the peak
 */
public record Event(Mark first, Mark last, Mark peak, Look look) {
    private static final int LOOK = 3 * Mark.WIDTH;
    private static final int RANKS = LOOK + 4;

    public Event(Mark only, Look look) {
        this(only, only, only, look);
    }

    /** The cells of a row with so many ranks. */
    public static int width(int ranks) {
        return RANKS + 4 * ranks;
    }

    /** This event with a later one joined on. The peak is the strongest, and the latest on a tie. */
    public Event extendedBy(Event next) {
        Event stronger = next.look.strength() >= look.strength() ? next : this;
        return new Event(first, next.last, stronger.peak, stronger.look);
    }

    public void appendTo(RowLog log) {
        log.append();
        first.writeTo(log, 0);
        last.writeTo(log, Mark.WIDTH);
        peak.writeTo(log, 2 * Mark.WIDTH);
        Look.Count count = look.stored();
        log.setReal(LOOK, count.strength()).setReal(LOOK + 1, count.statistic());
        log.set(LOOK + 2, count.count()).set(LOOK + 3, count.pairs());
        int at = RANKS;
        for (Look.Rank rank : look.ranks()) {
            log.setReal(at, rank.value()).set(at + 1, rank.rank()).set(at + 2, rank.outOf());
            log.set(at + 3, rank.agreed() ? 1 : 0);
            at += 4;
        }
    }

    public static Event read(RowLog log, long row) {
        List<Look.Rank> ranks = new ArrayList<>();
        for (int at = RANKS; at < log.width(); at += 4) {
            ranks.add(new Look.Rank(
                    log.getReal(row, at), log.get(row, at + 1), log.get(row, at + 2), log.get(row, at + 3) != 0));
        }
        return new Event(
                Mark.read(log, row, 0),
                Mark.read(log, row, Mark.WIDTH),
                Mark.read(log, row, 2 * Mark.WIDTH),
                Look.of(
                        new Look.Count(
                                log.getReal(row, LOOK),
                                log.getReal(row, LOOK + 1),
                                log.get(row, LOOK + 2),
                                log.get(row, LOOK + 3)),
                        ranks));
    }
}
