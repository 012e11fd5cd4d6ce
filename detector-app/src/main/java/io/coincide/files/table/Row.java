package io.coincide.files.table;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * One row of text or one record, with every cell as trimmed text, so that numbers keep all their digits.
 *
 * @param line where it starts, from 1; in an Avro file, the number of the record
 * @param absent the columns for which a record has no field at all
 * @param blocks the items of the cells that are arrays, by column; such a cell holds its first item
 */
record Row(long line, List<String> cells, BitSet absent, Map<Integer, List<String>> blocks) {
    private static final BitSet NONE = new BitSet();

    Row(long line, List<String> cells) {
        this(line, cells, NONE, Map.of());
    }

    /** Empty where the row has no such column. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int size() {
        return cells.size();
    }

    /** The number of cells, without the empty ones at the end. */
    int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }
}
