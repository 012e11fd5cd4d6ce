/** Parquet files, read a page at a time. */
package io.coincide.files.table.parquet;
