package io.coincide.model;

/** Settings or input that cannot be used. The message is for a person, and names the cause and the remedy. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses an option's value outside a range. */
    public static void requireRange(String what, long value, long least, long most) {
        if (value < least || value > most) {
            String range = most >= Integer.MAX_VALUE && value < least
                    ? "at least " + least
                    : "between " + least + " and " + most;
            throw new UsageException(what + " must be " + range + ", not " + value + ".");
        }
    }
}
