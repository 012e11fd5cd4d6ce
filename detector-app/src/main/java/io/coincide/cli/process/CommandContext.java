package io.coincide.cli.process;

import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import java.util.ArrayDeque;
import java.util.Deque;

/** One run of a command, which owns what it starts and closes it in reverse order. */
public final class CommandContext implements AutoCloseable {
    public final Terminal terminal;
    public final RetryPolicy retries;
    private final Deque<AutoCloseable> owned = new ArrayDeque<>();

    public CommandContext(Terminal terminal) {
        this.terminal = terminal;
        retries = new RetryPolicy(Shutdown::await, terminal::note);
    }

    public <T extends AutoCloseable> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    @Override
    public void close() {
        if (owned.isEmpty()) {
            return;
        }
        try {
            owned.pop().close();
        } catch (Exception e) {
            throw e instanceof RuntimeException fault ? fault : new FailureException("Could not stop: " + e, e);
        } finally {
            close();
        }
    }
}
