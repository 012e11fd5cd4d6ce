package io.coincide.model;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * How to wait for a service that is down: for as long as it takes, saying so, unless the program is to stop.
 *
 * @param stopsWithin waits for a time, and returns true as soon as the program is to stop
 * @param notes takes sentences for the operator, from any thread
 */
public record RetryPolicy(Predicate<Duration> stopsWithin, Consumer<String> notes) {
    private static final long FIRST_MILLIS = 100;
    private static final long LONGEST_MILLIS = 5000;

    /**
     * Waits after so many failures in a row, twice as long with each.
     *
     * @throws CancellationException if the program is to stop
     */
    public void backOff(int failures) {
        backOff(failures, Duration.ZERO);
    }

    /** As {@link #backOff(int)}, but for at least as long as the service has asked. */
    public void backOff(int failures, Duration asked) {
        long millis = Math.min(LONGEST_MILLIS, FIRST_MILLIS << Math.min(failures - 1, Byte.SIZE));
        pause(Duration.ofMillis(Math.max(millis, asked.toMillis())));
    }

    /**
     * Waits.
     *
     * @throws CancellationException if the program is to stop
     */
    public void pause(Duration time) {
        if (stopsWithin.test(time)) {
            throw new CancellationException("stopped");
        }
    }

    public void note(String sentence) {
        notes.accept(sentence);
    }
}
