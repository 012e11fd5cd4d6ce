package io.coincide.files.table.column;

import static io.coincide.files.table.column.Columns.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The columns that have a name or a cell, and no role yet. */
final class FreeColumns {
    private final List<Integer> free;

    FreeColumns(IntStream columns) {
        free = new ArrayList<>(columns.boxed().toList());
    }

    /** Gives a column a role, and returns it. */
    int take(int column) {
        free.remove(Integer.valueOf(column));
        return column;
    }

    int first(IntPredicate test) {
        return free.stream().filter(test::test).findFirst().orElse(NONE);
    }

    List<Integer> all(IntPredicate test) {
        return free.stream().filter(test::test).toList();
    }

    int get(int index) {
        return free.get(index);
    }

    int size() {
        return free.size();
    }
}
