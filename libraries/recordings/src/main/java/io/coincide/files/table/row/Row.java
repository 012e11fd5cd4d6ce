package io.coincide.files.table.row;

import io.coincide.files.table.cell.BadRow;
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
public record Row(long line, List<String> cells, BitSet absent, Map<Integer, List<String>> blocks) {
    private static final BitSet NONE = new BitSet();

    public Row(long line, List<String> cells) {
        this(line, cells, NONE, Map.of());
    }

    /** Empty where the row has no such column. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public int size() {
        return cells.size();
    }

    /** The number of cells, without the empty ones at the end. */
    public int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    public BadRow tooShort(int width) {
        return new BadRow(
                line,
                "the row has " + size() + " of the table's " + width + " cells; write NA for a missing value, and"
                        + " remove a row that is not data or start it with #");
    }
}
