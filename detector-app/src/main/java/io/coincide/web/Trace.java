package io.coincide.web;

import io.coincide.result.Score;
import io.coincide.result.StreamRank;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The scores of one network in a bounded number of {@link Bucket}s. Not thread-safe.
 *
 * <p>Each score starts as a bucket of its own. When the trace is full, neighbours merge until a quarter of it is free,
 * so a score costs constant time on average. The scores around a few detections, the <i>close-ups</i>, are spared.
 * A tick that does not advance means that the network has started over, and so does the trace; other streams mean the
 * same.
 *
 * <p>Its <i>room</i> is counted in the buckets of a pair. More streams make a bucket larger, so fewer fit.
 */
final class Trace {
    static final int FULL = 16_384;
    static final int FEWEST = 4;

    /** What a bucket takes beside its values, as the number of streams whose values take as much. */
    private static final int OVERHEAD = 10;

    private static final int CLOSE_UPS = 12;
    private static final int FINEST = 10;

    /** What gives way when there is no room. */
    enum Keep {
        /** All scores are thinned alike and none is forgotten. The strongest detections get the close-ups. */
        WHOLE,
        /** Scores are thinned in proportion to their age, and the oldest go. The latest detections get close-ups. */
        RECENT
    }

    private record Peak(long position, double p) {}

    private final Keep keep;
    private final List<Peak> peaks = new ArrayList<>(0);
    private List<Bucket> buckets = new ArrayList<>(0);
    private List<String> streams = List.of();
    private int room;
    private int capacity;
    private int coarseness;
    private long scores;
    private long newestTick;

    Trace(Keep keep, int room) {
        this.keep = keep;
        resize(room);
    }

    /** Returns true if the score brings other streams than the trace had. */
    boolean add(Score score) {
        boolean others = !hasStreams(score.streams());
        if (others || score.tick() <= newestTick) {
            clear();
        }
        if (others) {
            streams = score.streams().stream().map(StreamRank::name).toList();
            resize(room);
        }
        if (buckets.size() >= capacity) {
            makeRoom();
        }
        if (score.detection()) {
            note(new Peak(scores, score.p()));
        }
        buckets.add(Bucket.of(scores++, score));
        newestTick = score.tick();
        return others;
    }

    private boolean hasStreams(List<StreamRank> ranks) {
        boolean same = ranks.size() == streams.size();
        for (int i = 0; same && i < ranks.size(); i++) {
            same = ranks.get(i).name().equals(streams.get(i));
        }
        return same;
    }

    void clear() {
        buckets.clear();
        peaks.clear();
        coarseness = 0;
        scores = 0;
    }

    void resize(int newRoom) {
        room = newRoom;
        int newCapacity = Math.max(FEWEST, room * (OVERHEAD + 2) / (OVERHEAD + Math.max(2, streams.size())));
        if (newCapacity > capacity) {
            coarseness = 0;
        }
        capacity = newCapacity;
        if (buckets.size() > capacity) {
            makeRoom();
            buckets = new ArrayList<>(buckets);
        }
    }

    /** A copy, oldest first, with no gap between neighbours. */
    Chart chart() {
        return Chart.of(streams, new ArrayList<>(buckets));
    }

    /** What the streams take however small the room: their names, and their values in the fewest buckets. */
    long leastBytes() {
        return streams.stream()
                .mapToLong(name -> 48 + name.length() + 2 * Double.BYTES * FEWEST)
                .sum();
    }

    /** Scores kept whole on each side of a peak. All close-ups together take under half of the capacity. */
    private int reach() {
        return capacity / 64;
    }

    private void note(Peak peak) {
        int last = peaks.size() - 1;
        if (last >= 0 && peak.position - peaks.get(last).position <= reach()) {
            if (peak.p <= peaks.get(last).p) {
                peaks.set(last, peak);
            }
            return;
        }
        // The newest peak may yet grow, so it competes for a place only once the next one begins.
        if (peaks.size() > Math.min(CLOSE_UPS, reach())) {
            peaks.remove(keep == Keep.RECENT ? peaks.get(0) : Collections.max(peaks, Comparator.comparing(Peak::p)));
        }
        peaks.add(peak);
    }

    private void makeRoom() {
        int target = capacity - capacity / 4;
        merge();
        while (buckets.size() > target && (keep == Keep.WHOLE || FINEST - coarseness > coarsest())) {
            coarseness++;
            merge();
        }
        if (buckets.size() > target) {
            buckets.subList(0, buckets.size() - target).clear();
        }
    }

    /** With fewer than 2^this buckets for each doubling of age a chart says little, and forgetting is better. */
    private int coarsest() {
        return Math.max(5, log2(capacity) - 6);
    }

    private void merge() {
        int reach = reach();
        int kept = 0;
        int peak = 0;
        for (int i = 1; i < buckets.size(); i++) {
            Bucket open = buckets.get(kept);
            Bucket next = buckets.get(i);
            while (peak < peaks.size() && peaks.get(peak).position + reach < open.start()) {
                peak++;
            }
            long age = scores - next.last();
            boolean spared = age <= reach || (peak < peaks.size() && peaks.get(peak).position - reach <= next.last());
            int level = keep == Keep.WHOLE ? coarseness : log2(age) - FINEST + coarseness;
            if (!spared && open.sharesCell(next, level)) {
                buckets.set(kept, open.merge(next));
            } else {
                buckets.set(++kept, next);
            }
        }
        buckets.subList(kept + 1, buckets.size()).clear();
    }

    static int log2(long positive) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(positive);
    }
}
