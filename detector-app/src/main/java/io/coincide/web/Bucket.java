package io.coincide.web;

import com.fasterxml.jackson.annotation.JsonValue;
import io.coincide.result.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive scores, reduced to their extremes. One of them stands for all on the time axis: the ready one with the
 * smallest p, so that a peak is drawn at its own time however far the scores are thinned.
 *
 * @param start how many scores of the trace came before these
 * @param flagged at least one is a detection
 * @param allFlagged every one is a detection
 */
record Bucket(
        long start,
        long size,
        long tick,
        @Nullable String time,
        double p,
        boolean ready,
        boolean flagged,
        boolean allFlagged,
        Extremes values) {

    static Bucket of(long start, Score s) {
        return new Bucket(
                start, 1, s.tick(), s.time(), s.p(), s.ready(), s.detection(), s.detection(), Extremes.of(s.streams()));
    }

    long last() {
        return start + size - 1;
    }

    /** Whether this and the next lie in one cell of the grid whose cells hold 2^level scores. */
    boolean sharesCell(Bucket next, int level) {
        return level > 0 && start >> level == next.last() >> level;
    }

    Bucket merge(Bucket next) {
        Bucket peak = (ready == next.ready ? p < next.p : ready) ? this : next;
        return new Bucket(
                start,
                size + next.size,
                peak.tick,
                peak.time,
                peak.p,
                peak.ready,
                flagged || next.flagged,
                allFlagged && next.allFlagged,
                values.merge(next.values));
    }

    /** As charts.js reads it. The tick is text because JavaScript's numbers hold only 53 bits. */
    @JsonValue
    List<@Nullable Object> row() {
        List<@Nullable Object> row =
                new ArrayList<>(Arrays.asList(Long.toString(tick), time, size, p, ready ? 1 : 0, flagged ? 1 : 0));
        row.addAll(values.forJson());
        return row;
    }
}
