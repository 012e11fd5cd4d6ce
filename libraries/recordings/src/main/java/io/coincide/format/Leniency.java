package io.coincide.format;

/**
 * The one way in which a file of records is read differently from a topic: <b>a file is a table</b>.
 *
 * <p>A file comes from an editor or an export, and is seen whole before any of it is used. So its JSON may have
 * comments, trailing commas, and the wrappers that Avro's tools put around a union. Each field then becomes a cell,
 * which is read as in any table: {@code true} is 1, {@code N/A} is missing, and times and numbers may follow the habit
 * of their column. Rows are sorted, so only the last is final.
 *
 * <p>A record on a topic has no column to be judged by, and is rejected where it would take a guess. What both accept
 * gives the same samples.
 */
public enum Leniency {
    TOPIC(32),
    TABLE(100);

    /** Levels of nesting. */
    final int depth;

    Leniency(int depth) {
        this.depth = depth;
    }
}
