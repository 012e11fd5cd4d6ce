package io.coincide.files.table.cell;

import io.coincide.files.source.Source;
import io.coincide.model.Text;
import io.coincide.model.UsageException;

/** A problem at one line, raised where the file's name is not known. The message gives the cause and the remedy. */
public final class BadRow extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long line;

    public BadRow(long line, String message) {
        super(message);
        this.line = line;
    }

    public long line() {
        return line;
    }

    /** The error for the user. {@code noun} is what the file's rows are called. */
    public UsageException in(Source source, String noun) {
        return new UsageException(source.name() + ", " + noun + " " + line + ": " + getMessage() + ".", this);
    }

    /** A library's own words for a fault, in brackets after a space; empty if it has none. */
    public static String detail(Throwable cause) {
        return cause.getMessage() == null ? "" : " (" + Text.quote(cause.getMessage()) + ")";
    }
}
