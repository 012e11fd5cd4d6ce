package io.coincide.cli.process;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * Makes Ctrl-C and SIGTERM a request to the command, which then closes its things in order and ends with its own exit
 * status. Commands that never ask for {@link #onSignal} are simply ended by the signal.
 */
public final class Shutdown {
    /** Orchestrators kill after 10 s. What is not committed by then is safely done again at the next start. */
    private static final Duration PATIENCE = Duration.ofMillis(9500);

    private static final CountDownLatch REQUESTED = new CountDownLatch(1);
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();
    private static volatile boolean listening;

    private Shutdown() {}

    /** Runs a command as the whole of this process, which then ends with its status. */
    public static void runAndExit(IntSupplier command) {
        Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::waitForTheCommand, "coincide-shutdown"));
        int status = 1;
        try {
            status = command.getAsInt();
        } finally {
            STATUS.complete(status);
        }
        System.exit(status);
    }

    /** Starts to listen for the signals. */
    public static void onSignal() {
        listening = true;
    }

    /** Waits for a time, and returns early, with true, if a signal comes. */
    static boolean await(Duration time) {
        try {
            return REQUESTED.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private static void waitForTheCommand() {
        if (listening && !STATUS.isDone()) {
            REQUESTED.countDown();
            Runtime.getRuntime()
                    .halt(STATUS.completeOnTimeout(1, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                            .join());
        }
    }
}
