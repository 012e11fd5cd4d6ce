package io.coincide.notify;

import io.coincide.model.RetryPolicy;
import io.coincide.model.Words;
import io.coincide.notify.FiringAlerts.Entry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of an Alertmanager, which neither store alerts nor pass them to each other. So each node is sent every
 * alert, and is sent it again for as long as it fires. A notice is delivered once any node has it. A node that has
 * missed one is <i>behind</i>, and gets the resolutions too with its next reminder.
 */
final class Alertmanagers extends Destination {
    private static final Duration REMIND_EVERY = Duration.ofSeconds(30);
    private static final int BATCH = 200;

    private final List<Node> nodes;
    private final FiringAlerts firing = new FiringAlerts();
    private @Nullable Instant reminded;

    private static final class Node {
        final Receiver receiver;
        boolean behind;

        /** The date of its last answer, which has certainly passed by its own clock. */
        @Nullable
        Instant date;

        Node(Receiver receiver) {
            this.receiver = receiver;
        }

        Attempt post(List<Entry> alerts, @Nullable Notice notice, Instant now, RetryPolicy retries) {
            Instant past = date != null ? date : now.minus(FiringAlerts.KEPT);
            Attempt attempt = receiver.post(FiringAlerts.body(alerts, past), notice, now, retries);
            date = attempt.isTaken() ? attempt.date() : date;
            return attempt;
        }
    }

    Alertmanagers(List<Receiver> receivers) {
        nodes = receivers.stream().map(Node::new).toList();
    }

    @Override
    WebhookFormat format() {
        return WebhookFormat.ALERTMANAGER;
    }

    /** A node that is behind may take long to fail, so it is tried only if no other has taken the notice. */
    @Override
    Attempt post(Notice notice, Instant now, RetryPolicy retries) {
        List<Entry> changed = firing.changedBy(notice, now);
        List<Runnable> failures = new ArrayList<>();
        Attempt best = null;
        for (Node node :
                nodes.stream().sorted(Comparator.comparing(one -> one.behind)).toList()) {
            if (best != null && best.isTaken() && node.behind) {
                break;
            }
            Attempt attempt = node.post(changed, notice, now, retries);
            if (!attempt.isTaken()) {
                failures.add(() -> fallBehind(node, attempt, retries));
            }
            // A refusal is for good only if it is every node's.
            best = best == null || attempt.isTaken() || best.isRefusal() ? attempt : best;
        }
        if (Objects.requireNonNull(best).isTaken()) {
            firing.keep(changed);
            failures.forEach(Runnable::run);
            reminded = reminded == null ? now : reminded;
        }
        return best;
    }

    @Override
    void recall(Notice notice, Instant posted) {
        firing.keep(firing.changedBy(notice, posted));
    }

    @Override
    void remind(Instant now, RetryPolicy retries) {
        if (reminded != null && Duration.between(reminded, now).abs().compareTo(REMIND_EVERY) < 0) {
            return;
        }
        reminded = now;
        List<Entry> all = firing.all(now);
        for (Node node : nodes) {
            remind(
                    node,
                    all.stream()
                            .filter(entry -> node.behind || !entry.isResolved())
                            .toList(),
                    now,
                    retries);
        }
        if (nodes.stream().noneMatch(node -> node.behind)) {
            firing.forgetResolved();
        }
    }

    private static void remind(Node node, List<Entry> alerts, Instant now, RetryPolicy retries) {
        for (int from = 0; from < alerts.size(); from += BATCH) {
            Attempt attempt =
                    node.post(alerts.subList(from, Math.min(alerts.size(), from + BATCH)), null, now, retries);
            if (!attempt.isTaken()) {
                fallBehind(node, attempt, retries);
                return;
            }
        }
        if (node.behind && !alerts.isEmpty()) {
            retries.note("The Alertmanager at " + node.receiver + " answers again.");
        }
        node.behind = false;
    }

    private static void fallBehind(Node node, Attempt attempt, RetryPolicy retries) {
        if (!node.behind) {
            retries.note("Warning: the Alertmanager at " + node.receiver + " does not take alerts (" + attempt.trouble()
                    + "). It will be sent them again.");
        }
        node.behind = true;
    }

    @Override
    public String toString() {
        return Words.list(nodes.stream().map(node -> node.receiver.toString()).toList());
    }
}
