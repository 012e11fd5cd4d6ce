package io.coincide.notify;

import io.coincide.model.Text;
import io.coincide.result.Alert;
import io.coincide.result.Match;
import io.coincide.result.Status;
import io.coincide.result.Status.StreamStatus;
import io.coincide.result.StreamRank;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Words that tables and messages share. Each fits a line, however many streams a network has. */
public final class Phrases {
    private static final int NAMES_SHOWN = 7;

    private Phrases() {}

    /** Enough of an event's id for a person to tell it from its neighbours. */
    public static String shortId(Alert alert) {
        return alert.id().substring(0, Math.min(8, alert.id().length()));
    }

    /** Such as {@code 2 of 3: B, A}, with the highest rank first. */
    public static String agreed(List<StreamRank> streams) {
        List<String> names = streams.stream()
                .filter(StreamRank::agreed)
                .sorted(Comparator.comparing(stream -> Objects.requireNonNullElse(stream.rank(), Long.MAX_VALUE)))
                .map(StreamRank::name)
                .toList();
        return share(names, streams.size());
    }

    /** Such as {@code 0.63 with FROM..TO}, or empty without templates. */
    public static String match(Alert alert) {
        Match match = alert.match();
        if (match == null) {
            return "";
        }
        String template = Text.printable(match.template());
        return match.itself()
                ? "itself, which is no evidence: " + template
                : String.format(Locale.ROOT, "%.2f with %s", match.correlation(), template);
    }

    /** Such as {@code 1 of 3: C}, or empty if none is absent. */
    public static String absent(Status status) {
        List<String> names = status.streams().stream()
                .filter(StreamStatus::absent)
                .map(StreamStatus::name)
                .toList();
        return names.isEmpty() ? "" : share(names, status.streams().size());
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
