/** Excel workbooks, whose sheets are read by the rules for text. */
package io.coincide.files.table.workbook;
