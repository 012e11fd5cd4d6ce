/** Dates and times as people and instruments write them. */
package io.coincide.files.table.time;
