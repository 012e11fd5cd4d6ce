/**
 * Turns tables into streams of samples. The packages below are its stages: {@code text}, {@code record},
 * {@code workbook} and {@code parquet} give a file's {@code row}s, {@code column} finds what each column is for, and
 * {@code cell} and {@code time} read them.
 */
package io.coincide.files.table;
