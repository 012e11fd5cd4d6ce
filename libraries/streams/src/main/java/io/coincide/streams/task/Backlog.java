package io.coincide.streams.task;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * The networks of one task that have more to score. They take turns, in <i>rounds</i> that a punctuator runs.
 *
 * <p>Streams reads a single record between two punctuations that follow at once, so rounds without a break would let
 * through five records a second. After a round the backlog therefore <i>rests</i> for as long as records keep coming,
 * until the input has had as much of the thread as each backlog.
 */
final class Backlog {
    private static final long ROUND_NANOS = 200_000_000;

    private final ProcessingContext context;
    private final ThreadBudget budget;
    private final ObjLongConsumer<NetworkRunner> turn;
    private final Set<NetworkRunner> networks = new LinkedHashSet<>();
    private @Nullable Cancellable rounds;
    private long recordsSeen;
    private long restsUntil;

    /** {@code turn} lets a network work, and is given the wall clock. */
    Backlog(ProcessingContext context, ThreadBudget budget, ObjLongConsumer<NetworkRunner> turn) {
        this.context = context;
        this.budget = budget;
        this.turn = turn;
    }

    boolean holds(NetworkRunner network) {
        return rounds != null && networks.contains(network);
    }

    void add(NetworkRunner network) {
        networks.add(network);
        if (rounds == null) {
            rounds = context.schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, this::round);
            budget.addBacklogs(1);
            endRest();
        }
        if (budget.isOver()) {
            context.commit();
        }
    }

    void remove(NetworkRunner network) {
        networks.remove(network);
    }

    /** Lets the next round start at once, which holds the input back. */
    void endRest() {
        restsUntil = budget.nanos();
    }

    private void round(long now) {
        long start = budget.nanos();
        boolean recordsCame = recordsSeen != budget.records();
        recordsSeen = budget.records();
        if (recordsCame && start - restsUntil < 0) {
            return;
        }
        while (!networks.isEmpty() && !budget.isOver() && budget.nanos() - start < ROUND_NANOS) {
            NetworkRunner network = networks.iterator().next();
            networks.remove(network);
            turn.accept(network, now);
            if (network.isBehind()) {
                add(network);
            }
        }
        long end = budget.nanos();
        restsUntil = end + (end - start) * budget.backlogs();
        if (networks.isEmpty()) {
            stop();
        }
    }

    /** Punctuation costs a commit, so it lasts no longer than the work. */
    void stop() {
        if (rounds != null) {
            rounds.cancel();
            rounds = null;
            budget.addBacklogs(-1);
        }
    }
}
