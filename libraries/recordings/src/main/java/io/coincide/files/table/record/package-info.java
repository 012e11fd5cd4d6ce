/** Files of records, whose fields become columns. */
package io.coincide.files.table.record;
