package io.coincide.files.table;

/**
 * One stream as one table holds it.
 *
 * @param index in the table's {@link StreamIndex}
 */
record TableStream(Survey survey, int index, Tally tally) {
    TableReader reader() {
        return survey.reader();
    }

    StreamIndex.Entry entry() {
        return reader().streams().entries().get(index);
    }

    /** Whether two parts follow each other, give or take an overlap, as the files of successive days do. */
    boolean continues(TableStream other) {
        double overlap = Math.min(end(), other.end()) - Math.max(start(), other.start());
        return (tally.first().tick() == null) == (other.tally.first().tick() == null)
                && !reader().columns().byRow()
                && 2 * overlap < Math.min(end() - start(), other.end() - other.start());
    }

    private double start() {
        return (double) ExternalSort.key(tally.first());
    }

    private double end() {
        return (double) ExternalSort.key(tally.last());
    }
}
