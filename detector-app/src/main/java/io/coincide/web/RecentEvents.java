package io.coincide.web;

import io.coincide.result.Alert.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The latest events of all networks, each at its latest stage. Confirmed ones have places of their own, so that a flood
 * of false alarms cannot push them out. Not thread-safe.
 */
final class RecentEvents {
    static final int PLACES = 1000;

    private final Map<String, Long> arrivals = new HashMap<>();
    private final NavigableMap<Long, EventRow> confirmed = new TreeMap<>();
    private final NavigableMap<Long, EventRow> others = new TreeMap<>();
    private long seen;

    void put(EventRow event) {
        Long arrival = arrivals.computeIfAbsent(event.id(), id -> seen++);
        confirmed.remove(arrival);
        others.remove(arrival);
        NavigableMap<Long, EventRow> places = event.stage() == Stage.CONFIRMED ? confirmed : others;
        places.put(arrival, event);
        if (places.size() > PLACES) {
            arrivals.remove(places.pollFirstEntry().getValue().id());
        }
    }

    List<EventRow> newestFirst() {
        NavigableMap<Long, EventRow> all = new TreeMap<>(Comparator.reverseOrder());
        all.putAll(confirmed);
        all.putAll(others);
        return new ArrayList<>(all.values());
    }
}
