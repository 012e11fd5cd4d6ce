package io.coincide.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.coincide.model.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lets so many notices through in a period, and sums up the rest in one when the period ends. A resolution always gets
 * through, unless the receiver is known never to have heard of its incident: nothing may stay open for the limit's
 * sake.
 */
public final class StormLimit {
    /** Of the incidents, how many are remembered. Forgetting one costs a needless resolution at worst. */
    private static final int REMEMBERED = 100_000;

    private final long most;
    private final Duration period;
    private final Map<String, Boolean> heardOf = new LinkedHashMap<>();
    private Instant periodEnd = Instant.MIN;
    private long admitted;
    private @Nullable Storm storm;

    /** The notices that were held back, counted. */
    private static final class Storm {
        final Notice first;
        final Map<String, Long> counts = new TreeMap<>();
        final Set<String> keys = new LinkedHashSet<>();
        final Set<String> topics = new LinkedHashSet<>();
        Notice.Severity severity = Notice.Severity.WARNING;

        Storm(Notice first) {
            this.first = first;
        }

        void add(Notice notice) {
            counts.merge(notice.what(), 1L, Long::sum);
            keys.add(notice.key().isEmpty() ? "the detector" : Notice.name(notice.key()));
            topics.add(notice.topic());
            if (notice.action() != Notice.Action.RESOLVE && notice.severity() == Notice.Severity.CRITICAL) {
                severity = Notice.Severity.CRITICAL;
            }
        }
    }

    public StormLimit(long most, Duration period) {
        this.most = most;
        this.period = period;
    }

    public static StormLimit none() {
        return new StormLimit(Long.MAX_VALUE, Duration.ofDays(1));
    }

    boolean isNone() {
        return most == Long.MAX_VALUE;
    }

    /** Whether to post a notice now. If not, it is part of the next summary. */
    boolean admits(Notice notice, Instant now) {
        if (storm == null && !now.isBefore(periodEnd)) {
            periodEnd = now.plus(period);
            admitted = 0;
        }
        Boolean heard = heardOf.remove(notice.incident());
        boolean passes = switch (notice.action()) {
            case OPEN, UPDATE -> admitted++ < most;
            case REMIND -> true;
            case RESOLVE -> !Boolean.FALSE.equals(heard) || admitted++ < most;
        };
        if (notice.action() != Notice.Action.RESOLVE) {
            remember(notice.incident(), passes || (heard != null ? heard : notice.action() == Notice.Action.UPDATE));
        }
        if (!passes) {
            storm = storm != null ? storm : new Storm(notice);
            storm.add(notice);
        }
        return passes;
    }

    private void remember(String incident, boolean heard) {
        heardOf.put(incident, heard);
        if (heardOf.size() > REMEMBERED) {
            heardOf.remove(heardOf.keySet().iterator().next());
        }
    }

    boolean holds() {
        return storm != null;
    }

    boolean isDue(Instant now) {
        return storm != null && !now.isBefore(periodEnd);
    }

    /** Of the notices held so far. They stay held until {@link #summedUp}. */
    Optional<Notice> summary() {
        return Optional.ofNullable(storm).map(StormLimit::summary);
    }

    void summedUp() {
        storm = null;
    }

    private static Notice summary(Storm storm) {
        long count = storm.counts.values().stream().mapToLong(Long::longValue).sum();
        String sentence = "A storm: " + Words.count(count, "more message") + " than the limit allows ("
                + storm.counts.entrySet().stream()
                        .map(one -> Words.count(one.getValue()) + " " + one.getKey())
                        .collect(Collectors.joining(", "))
                + ") about " + Phrases.few(List.copyOf(storm.keys)) + ". See " + String.join(" and ", storm.topics)
                + " for each.";
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("summary", sentence).put("count", count);
        storm.counts.forEach(json.putObject("counts")::put);
        String id = Notice.digest(storm.first.incident() + storm.first.idempotencyKey() + storm.counts);
        return new Notice(
                Notice.Kind.STORM,
                Notice.Action.OPEN,
                storm.severity,
                storm.first.topic(),
                "",
                id,
                "storm",
                sentence,
                json.toString(),
                id + ":storm");
    }
}
