package io.coincide.cli.command;

import io.coincide.cli.output.RecordPrinter;
import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import io.coincide.model.UsageException;
import io.coincide.notify.Notifier;
import io.coincide.notify.StatusRecord;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.streams.avro.AvroResults;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Posts and prints what a reader brings. The group's place moves only past records that have left this process, so one
 * that waits for a storm's summary is read again after a crash.
 */
final class Watcher {
    private static final Duration POLL = Duration.ofMillis(200);

    /** Offsets of each partition that are searched for what an earlier run has left open. */
    private static final long RECALLED = 20_000;

    private final OutputReader reader;
    private final Output shown;
    private final Set<Stage> stages;
    private final RecordPrinter printer;
    private final @Nullable Notifier notifier;
    private final CommandContext context;

    /** Of each partition, the last record that has been dealt with and that the group's place is not yet past. */
    private final Map<String, ReceivedRecord> unsettled = new LinkedHashMap<>();

    Watcher(
            OutputReader reader,
            Output shown,
            Set<Stage> stages,
            boolean json,
            @Nullable Notifier notifier,
            CommandContext context) {
        this.reader = reader;
        this.shown = shown;
        this.stages = stages;
        this.notifier = notifier;
        this.context = context;
        printer = new RecordPrinter(shown, json, context.terminal);
    }

    void runUntil(BooleanSupplier done) {
        post(this::recall);
        try {
            while (!done.getAsBoolean()) {
                context.retries.pause(reader.hasTopic() ? Duration.ZERO : POLL);
                List<ReceivedRecord> records = reader.poll(POLL);
                reader.takeNotes().forEach(context.terminal::note);
                records.forEach(this::take);
                if (records.isEmpty()) {
                    post(Notifier::idle);
                }
                post(Notifier::sumUpIfDue);
                post(Notifier::remind);
                settle();
            }
            post(Notifier::sumUp);
            post(Notifier::remind);
        } catch (CancellationException stop) {
            post(Notifier::sumUpAtStop);
            settle();
            throw stop;
        }
        settle();
    }

    private void recall(Notifier to) {
        recall(Output.STATUS, record -> to.recall(status(record)));
        Instant since = reader.watchedSince(Output.ALERTS).orElse(null);
        if (since != null && to.recallsAlerts()) {
            recall(Output.ALERTS, record -> {
                Alert alert = AvroResults.alert(record.content()).orElseThrow();
                if (record.written().isAfter(since) && isPosted(alert, to)) {
                    to.recall(alert, record.written());
                }
            });
        }
    }

    private void recall(Output output, Consumer<ReceivedRecord> action) {
        reader.before(output, RECALLED, record -> {
            try {
                action.accept(record);
            } catch (UnusableException neverPosted) {
                return;
            }
        });
    }

    private boolean isPosted(Alert alert, Notifier to) {
        boolean mayBeOpen = stages.contains(Stage.PRELIMINARY) || stages.contains(Stage.UPDATE);
        return stages.contains(alert.stage())
                || (alert.stage() == Stage.RETRACTED && mayBeOpen && to.needsRetractions());
    }

    private void take(ReceivedRecord record) {
        try {
            handle(record);
        } catch (UnusableException e) {
            // It may well be an alert, which must not be passed over.
            if (e.reason() == Rejection.UNKNOWN_SCHEMA) {
                throw new UsageException("Cannot read " + record + ": " + e.getMessage() + ".", e);
            }
            context.terminal.note("Warning: passed over " + record + ": " + e.getMessage() + ".");
        }
        unsettled.put(record.partition(), record);
        if (notifier != null && record.output() == Output.ALERTS) {
            settle();
            context.retries.pause(Duration.ZERO);
        }
    }

    private void handle(ReceivedRecord record) {
        if (record.output() == Output.ALERTS) {
            Alert alert = AvroResults.alert(record.content()).orElseThrow();
            if (notifier != null && isPosted(alert, notifier)) {
                notifier.alert(alert);
            }
            if (!stages.contains(alert.stage())) {
                return;
            }
        } else if (record.output() == Output.STATUS) {
            post(to -> to.status(status(record)));
            if (record.bytes() == null) {
                return;
            }
        }
        if (record.output() == shown) {
            printer.add(record);
        }
    }

    private static StatusRecord status(ReceivedRecord record) {
        return new StatusRecord(
                record.pair(),
                record.bytes() == null ? null : record.content(),
                record.header(StatusHeaders.IDLE) != null,
                record.toString());
    }

    private void post(Consumer<Notifier> step) {
        if (notifier != null) {
            step.accept(notifier);
        }
    }

    private void settle() {
        context.terminal.data().flush();
        if (!unsettled.isEmpty() && (notifier == null || !notifier.holds())) {
            unsettled.values().forEach(reader::handled);
            unsettled.clear();
            reader.commit();
        }
    }
}
