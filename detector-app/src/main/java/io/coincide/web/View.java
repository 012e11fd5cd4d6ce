package io.coincide.web;

import io.coincide.result.Alert.Stage;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that the live page draws at one moment. Its size does not grow with the number of networks or the rate of the
 * feed. Its fields call every network a pair, as they did when there were only those.
 *
 * @param stale nothing has been heard for longer than a running detector stays silent
 * @param idle what a detector that has no key at all last said
 * @param age seconds since anything was heard from any pair
 * @param states how many pairs are in each state
 * @param lacking how many go on without some of their streams
 * @param pairs the first of the pairs that match the search, trouble first
 * @param pair the chosen pair, whose events are {@code marks}
 * @param filter what the chosen pair's streams have been through; null if that is not known
 * @param events the first of the events that match the filters, newest first
 */
record View(
        boolean ready,
        boolean stale,
        @Nullable String idle,
        @Nullable Long age,
        boolean overflowed,
        Map<String, Long> states,
        long lacking,
        int matchingPairs,
        List<NetworkSnapshot> pairs,
        @Nullable NetworkSnapshot pair,
        @Nullable String filter,
        Chart chart,
        List<Mark> marks,
        int matchingEvents,
        List<EventRow> events) {

    private static final int ROWS = 100;

    /** As much of an event as the chart needs. */
    record Mark(
            Stage stage,
            String peakTick,
            @Nullable String peakTime,
            @Nullable Double confirmP,
            boolean unflagged,
            String votes) {
        static Mark of(EventRow e) {
            return new Mark(e.stage(), e.peakTick(), e.peakTime(), e.confirmP(), e.unflagged(), e.votes());
        }
    }

    /**
     * What the page asks for.
     *
     * @param key null for the first pair in the list
     * @param around a tick to show in place of the latest {@code span} scores
     */
    record Query(
            @Nullable String key,
            String search,
            long span,
            @Nullable Long around,
            boolean ownEvents,
            boolean confirmedEvents) {

        /** Throws IllegalArgumentException if the query string is not one that the page would send. */
        static Query parse(@Nullable String raw) {
            Map<String, String> values = new HashMap<>();
            for (String part : (raw == null ? "" : raw).split("&", -1)) {
                String[] pair = part.split("=", 2);
                values.put(pair[0], pair.length < 2 ? "" : URLDecoder.decode(pair[1], StandardCharsets.UTF_8));
            }
            long span = Long.parseLong(values.getOrDefault("span", "10000"));
            if (span < 1) {
                throw new IllegalArgumentException("span is " + span + ", and must be at least 1");
            }
            String around = values.get("around");
            return new Query(
                    values.get("key"),
                    values.getOrDefault("search", "").strip().toLowerCase(Locale.ROOT),
                    span,
                    around == null ? null : Long.valueOf(around),
                    values.containsKey("own"),
                    values.containsKey("confirmed"));
        }
    }

    static View of(Board board, Query query, boolean ready) {
        Board.Snapshot all = board.snapshot();
        List<NetworkSnapshot> matching = all.networks().stream()
                .filter(p -> p.key().toLowerCase(Locale.ROOT).contains(query.search)
                        || p.state().equals(query.search)
                        || (p.lacksStreams() && query.search.equals("absent")))
                .sorted(Comparator.comparingInt((NetworkSnapshot p) -> NetworkSnapshot.TROUBLE_FIRST.indexOf(p.state()))
                        .thenComparing(p -> !p.key().equalsIgnoreCase(query.search))
                        .thenComparing(p -> !p.lacksStreams())
                        .thenComparing(NetworkSnapshot::key))
                .toList();
        NetworkSnapshot chosen = (query.key == null ? matching : all.networks())
                .stream()
                        .filter(p -> query.key == null || p.key().equals(query.key))
                        .findFirst()
                        .orElse(null);
        Chart trace = chosen == null ? Chart.EMPTY : board.watch(chosen.key());
        List<EventRow> own = all.events().stream()
                .filter(e -> chosen != null && e.key().equals(chosen.key()))
                .toList();
        List<EventRow> listed = (query.ownEvents ? own : all.events())
                .stream()
                        .filter(e -> !query.confirmedEvents || e.stage() == Stage.CONFIRMED)
                        .toList();
        return new View(
                ready,
                all.stale(),
                all.idle(),
                all.age(),
                all.overflowed(),
                all.networks().stream().collect(Collectors.groupingBy(NetworkSnapshot::state, Collectors.counting())),
                all.networks().stream().filter(NetworkSnapshot::lacksStreams).count(),
                matching.size(),
                matching.stream().limit(ROWS).toList(),
                chosen,
                chosen == null ? null : chosen.filter(),
                query.around == null
                        ? trace.latest(query.span)
                        : trace.around(query.around, isFlagged(query.around, own)),
                own.stream().map(Mark::of).toList(),
                listed.size(),
                listed.stream().limit(ROWS).toList());
    }

    private static boolean isFlagged(long peak, List<EventRow> events) {
        return events.stream().noneMatch(e -> e.unflagged() && e.peakTick().equals(Long.toString(peak)));
    }
}
