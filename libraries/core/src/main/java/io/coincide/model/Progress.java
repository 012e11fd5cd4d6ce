package io.coincide.model;

/** Hears how far some long work has come. It is cheap enough to call for every few rows. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, unit, done, total) -> {};

    /**
     * Reports a step. A new {@code task} replaces the one before.
     *
     * @param task what is being done, such as "Reading x.csv"
     * @param unit what is counted, such as "rows"
     */
    void report(String task, String unit, long done, long total);
}
