package io.coincide.files.table.text;

import io.coincide.files.table.row.Row;
import java.util.List;

/**
 * Where the table lies in a text file.
 *
 * @param header the cells of its header, each above its column; none if it has no header
 * @param headerLine 0 if it has no header
 * @param names one for each column, empty where it has none
 * @param head the first rows of data
 * @param notes what was skipped or assumed above them
 */
record TableBounds(List<String> header, long headerLine, List<String> names, List<Row> head, List<String> notes) {
    String description() {
        String where = headerLine > 0 ? "a header on line " + headerLine : "a header in a comment";
        return (names.stream().allMatch(String::isEmpty) ? "no header" : where) + ", and data from line " + firstLine();
    }

    long firstLine() {
        return head.get(0).line();
    }
}
