/**
 * Tables as people save them: text in columns, JSON Lines and Avro containers.
 */
package io.coincide.files.table;
