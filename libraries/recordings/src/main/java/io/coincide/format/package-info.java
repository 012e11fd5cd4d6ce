/**
 * Records as JSON and Avro: the one reader of each, which topics and files share, and the JSON that we write.
 */
package io.coincide.format;
