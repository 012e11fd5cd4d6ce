package io.coincide.files.table.record;

import io.coincide.format.Field;
import io.coincide.format.Limits;
import io.coincide.format.TimeType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A field of a JSON or Avro record, which becomes the text that spells it exactly. */
class Cell implements Field {
    private final Consumer<String> taker;

    private Cell(Consumer<String> taker) {
        this.taker = taker;
    }

    /** A whole record, whose lists may have so many items. One that is no object is a value. */
    static Field record(Records into, int maxItems) {
        return new Column(into, "", "value", maxItems);
    }

    @Override
    public void text(String text) {
        taker.accept(text);
    }

    @Override
    public void nothing() {
        text("");
    }

    @Override
    public void flag(boolean flag) {
        text(String.valueOf(flag));
    }

    @Override
    public void time(long count, TimeType type) {
        text(type.text(count));
    }

    @Override
    public void other(String what) {
        text("(" + what + ")");
    }

    /** Unlike an item of a list, this may hold an object or a list. */
    private static final class Column extends Cell {
        private final Records into;
        private final String prefix;
        private final String name;
        private final int maxItems;
        private List<String> block = List.of();

        Column(Records into, String prefix, String name, int maxItems) {
            super(text -> into.field(name, text));
            this.into = into;
            this.prefix = prefix;
            this.name = name;
            this.maxItems = maxItems;
        }

        @Override
        public boolean opens() {
            return true;
        }

        @Override
        public Field child(String field) {
            String path = prefix.isEmpty() ? field : prefix + field;
            return new Column(into, path + ".", path, maxItems);
        }

        @Override
        public Field items() {
            return new Cell(item -> {
                if (block.size() == maxItems) {
                    throw Limits.exceeded("an array", maxItems, "item");
                }
                block.add(item);
            });
        }

        @Override
        public void beginList() {
            block = new ArrayList<>();
        }

        @Override
        public void endList() {
            into.block(name, block);
        }
    }
}
