/** A file of any format as named columns and rows of text. */
package io.coincide.files.table.row;
