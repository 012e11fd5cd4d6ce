package io.coincide.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Rows of text in columns that are as wide as their widest cell. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... headings) {
        this(List.of(headings));
    }

    public Table(List<String> headings) {
        add(headings);
    }

    /** A row of these labels, and then a cell for each column. */
    public static <T> List<String> row(List<T> columns, Function<T, String> cell, String... labels) {
        return Stream.concat(Stream.of(labels), columns.stream().map(cell)).toList();
    }

    public void add(List<String> row) {
        rows.add(row);
    }

    public List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        return rows.stream().map(row -> line(row, widths)).toList();
    }

    /** One row, for a table whose widths are fixed in advance. A longer cell pushes the rest along. */
    static String line(List<String> row, int... widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < row.size(); column++) {
            String cell = row.get(column);
            line.append(cell).append(" ".repeat(2 + Math.max(0, widths[column] - cell.length())));
        }
        return line.toString().stripTrailing();
    }
}
