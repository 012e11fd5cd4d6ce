package io.coincide.files.table.cell;

/** What a file's format suggests about its decimal mark, for the columns that do not prove one. */
public enum DecimalDefault {
    /** The numbers of JSON and Avro have a point, whatever the user has said for the other file's sake. */
    POINT_BY_RULE,
    /** Commas divide the cells. */
    POINT,
    /** Semicolons divide the cells, as they do where the comma is taken. */
    COMMA,
    /** Tabs, spaces and single columns are the same in every country. */
    NONE;

    public static DecimalDefault of(char delimiter) {
        return delimiter == ',' ? POINT : delimiter == ';' ? COMMA : NONE;
    }
}
