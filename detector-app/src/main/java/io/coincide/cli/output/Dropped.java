package io.coincide.cli.output;

import io.coincide.detector.settings.Settings;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Status;
import io.coincide.result.Status.StreamStatus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Says what was not scored, and why. */
public final class Dropped {
    private static final int STREAMS_NAMED = 7;

    private Dropped() {}

    public static String describe(List<StreamStatus> streams, long undefined, long cut) {
        // Streams that lost the same, as all do while a filter settles, are named together.
        Map<String, List<String>> losses = new LinkedHashMap<>();
        for (StreamStatus stream : streams) {
            losses.computeIfAbsent(losses(stream), same -> new ArrayList<>()).add(Text.printable(stream.name()));
        }
        losses.remove("");
        List<String> parts = new ArrayList<>();
        losses.forEach((loss, names) -> {
            if (streams.size() == 2 || names.size() == 1) {
                names.forEach(name -> parts.add("from " + name + ": " + loss));
            } else {
                parts.add("from each " + (names.size() == streams.size() ? "stream" : "of " + Words.list(names)) + ": "
                        + loss);
            }
        });
        if (parts.size() > STREAMS_NAMED) {
            parts.subList(STREAMS_NAMED, parts.size()).clear();
            parts.add("more from other streams");
        }
        if (undefined > 0) {
            parts.add(Words.count(undefined, "tick") + " undefined after the transforms");
        }
        if (cut > 0) {
            parts.add(Words.count(cut, "tick") + " cut from stretches that were empty on both sides");
        }
        return parts.isEmpty() ? "Dropped nothing." : "Dropped " + String.join("; ", parts) + ".";
    }

    /** For recordings that share some ticks. */
    static String whyNothingWasScored(Status status, Settings settings) {
        String shared = "Nothing was scored: the recordings share " + Words.count(status.joined(), "tick");
        long defined = status.joined() - status.undefined();
        long lag = Math.abs(settings.preparation().lag());
        if (defined == 0) {
            return shared + ", and --transform has no value at any of them; choose other steps.";
        }
        if (lag >= defined) {
            return shared + ", and --lag shifts them apart by " + Words.count(lag) + "; give a smaller one.";
        }
        return shared + ", and one score takes "
                + Words.count(lag + settings.evidence().delta() + 1)
                + " in a row; give longer recordings, or a smaller --within or --delta.";
    }

    private static String losses(StreamStatus stream) {
        Map<String, Long> reasons = new TreeMap<>(stream.rejected());
        reasons.put("missing", stream.missing());
        reasons.put("without a partner", unmatched(stream));
        return reasons.entrySet().stream()
                .filter(reason -> reason.getValue() > 0)
                .map(reason -> Words.count(reason.getValue()) + " " + reason.getKey())
                .collect(Collectors.joining(", "));
    }

    /** At the end of a recording, what still waits has no partner either. */
    static long unmatched(StreamStatus stream) {
        return stream.unmatched() + stream.waiting();
    }
}
