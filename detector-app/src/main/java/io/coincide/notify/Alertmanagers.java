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

        void remind(List<Entry> all, Instant now, RetryPolicy retries) {
            List<Entry> alerts =
                    all.stream().filter(entry -> behind || !entry.isResolved()).toList();
            for (int from = 0; from < alerts.size(); from += BATCH) {
                Attempt attempt = post(alerts.subList(from, Math.min(alerts.size(), from + BATCH)), null, now, retries);
                if (!attempt.isTaken()) {
                    fallBehind(attempt, retries);
                    return;
                }
            }
            if (behind && !alerts.isEmpty()) {
                retries.note("The Alertmanager at " + receiver + " answers again.");
            }
            behind = false;
        }

        void fallBehind(Attempt attempt, RetryPolicy retries) {
            if (!behind) {
                retries.note("Warning: the Alertmanager at " + receiver + " does not take alerts (" + attempt.trouble()
                        + "). It will be sent them again.");
            }
            behind = true;
        }
    }

    Alertmanagers(List<Receiver> receivers) {
        super(WebhookFormat.ALERTMANAGER);
        nodes = receivers.stream().map(Node::new).toList();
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
                failures.add(() -> node.fallBehind(attempt, retries));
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
        nodes.forEach(node -> node.remind(all, now, retries));
        if (nodes.stream().noneMatch(node -> node.behind)) {
            firing.forgetResolved();
        }
    }

    @Override
    public String toString() {
        return Words.list(nodes.stream().map(node -> node.receiver.toString()).toList());
    }
}
