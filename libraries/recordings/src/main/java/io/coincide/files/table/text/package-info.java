/** Delimited text: finds the delimiter, the header and the rows. */
package io.coincide.files.table.text;
