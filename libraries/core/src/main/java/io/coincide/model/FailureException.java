package io.coincide.model;

/** Work that could not be done, though it was rightly asked for. The message is for a person, and names the cause. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
