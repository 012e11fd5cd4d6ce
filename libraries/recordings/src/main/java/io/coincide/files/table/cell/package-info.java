/** What the text of a cell or a heading means, and the conventions that hold for a column of numbers. */
package io.coincide.files.table.cell;
