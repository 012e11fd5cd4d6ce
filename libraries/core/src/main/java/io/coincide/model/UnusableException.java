package io.coincide.model;

/** A record cannot be used, now or later. The message says why, for the rejected topic. */
public final class UnusableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Rejection reason;

    public UnusableException(Rejection reason, String detail) {
        // A feed can consist of such records alone, so they must be cheap: no stack trace.
        super(detail, null, false, false);
        this.reason = reason;
    }

    public static UnusableException unparseable(String detail) {
        return new UnusableException(Rejection.UNPARSEABLE, detail);
    }

    public Rejection reason() {
        return reason;
    }
}
