package io.coincide.files.table.parquet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * A leaf of a Parquet schema, under a dotted name if it is nested. Lists of lists are left out.
 *
 * @param index among the columns of a row group
 * @param listLevel the definition level from which its list has an item; 0 if it is in no list
 * @param text spells the reader's current value
 */
record Field(String name, int index, ColumnDescriptor descriptor, int listLevel, Function<ColumnReader, String> text) {
    private static final int MAX_DEPTH = 100;

    /** A place in the schema's tree, with the levels that a value has there. */
    private record Place(List<String> path, int repetition, int definition, int listLevel) {
        Place below(SchemaElement element, boolean named) {
            boolean repeated = element.getRepetition_type() == FieldRepetitionType.REPEATED;
            int level = definition + (element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
            List<String> names = named
                    ? Stream.concat(path.stream(), Stream.of(element.getName())).toList()
                    : path;
            return new Place(names, repetition + (repeated ? 1 : 0), level, repeated ? level : listLevel);
        }
    }

    /** {@code schema} is the tree, depth first. */
    static List<Field> of(List<SchemaElement> schema) {
        List<Field> fields = new ArrayList<>();
        Iterator<SchemaElement> elements = schema.iterator();
        walk(elements.next(), elements, new Place(List.of(), 0, 0, 0), 0, 0, fields);
        return fields.stream()
                .filter(field -> field.descriptor.getMaxRepetitionLevel() <= 1)
                .toList();
    }

    /** {@code wrappers} is the number of levels from here down that only make a list, and add nothing to a name. */
    private static void walk(
            SchemaElement parent,
            Iterator<SchemaElement> rest,
            Place place,
            int wrappers,
            int depth,
            List<Field> into) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("its schema is nested too deeply");
        }
        int unnamed = parent.getConverted_type() == ConvertedType.LIST ? 2 : wrappers;
        for (int i = 0; i < parent.getNum_children(); i++) {
            SchemaElement element = rest.next();
            Place below = place.below(element, unnamed <= 0 || parent.getNum_children() > 1);
            if (element.getNum_children() > 0 || !element.isSetType()) {
                walk(element, rest, below, unnamed - 1, depth + 1, into);
            } else {
                into.add(leaf(element, below, into.size()));
            }
        }
    }

    private static Field leaf(SchemaElement element, Place place, int index) {
        PrimitiveType type = new PrimitiveType(
                org.apache.parquet.schema.Type.Repetition.OPTIONAL,
                element.getType() == Type.BYTE_ARRAY
                        ? PrimitiveTypeName.BINARY
                        : PrimitiveTypeName.valueOf(element.getType().name()),
                element.getType_length(),
                element.getName());
        String name = String.join(".", place.path());
        return new Field(
                // As on a topic, a block of values stands in for one.
                name.equals("values") ? "value" : name,
                index,
                new ColumnDescriptor(place.path().toArray(String[]::new), type, place.repetition(), place.definition()),
                place.listLevel(),
                ValueText.of(element));
    }
}
