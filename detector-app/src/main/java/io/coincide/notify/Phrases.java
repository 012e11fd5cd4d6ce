package io.coincide.notify;

import io.coincide.model.AlertView;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.StreamRank;
import io.coincide.schemas.StreamStatus;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Words that tables and messages share. Each fits a line, however many streams a network has. */
public final class Phrases {
    private static final int NAMES_SHOWN = 7;

    private Phrases() {}

    /** Enough of an event's id for a person to tell it from its neighbours. */
    public static String shortId(AlertView alert) {
        return alert.id().substring(0, Math.min(8, alert.id().length()));
    }

    /** Such as {@code 2 of 3: B, A}, with the highest rank first. */
    public static String agreed(List<StreamRank> streams) {
        List<String> names = streams.stream()
                .filter(StreamRank::getAgreed)
                .sorted(Comparator.comparing(stream -> Objects.requireNonNullElse(stream.getRank(), Long.MAX_VALUE)))
                .map(StreamRank::getName)
                .toList();
        return share(names, streams.size());
    }

    /** Such as {@code 1 of 3: C}, or empty if none is absent. */
    public static String absent(NetworkStatus status) {
        List<String> names = status.getStreams().stream()
                .filter(StreamStatus::getAbsent)
                .map(StreamStatus::getName)
                .toList();
        return names.isEmpty() ? "" : share(names, status.getStreams().size());
    }

    private static String share(List<String> names, int all) {
        return names.size() + " of " + all + (names.isEmpty() ? "" : ": " + few(names));
    }

    static String few(List<String> names) {
        return names.size() <= NAMES_SHOWN
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_SHOWN - 1)) + " and " + (names.size() - NAMES_SHOWN + 1)
                        + " more";
    }
}
