/** Which of a table's columns hold the time, the stream's name and the values. */
package io.coincide.files.table.column;
