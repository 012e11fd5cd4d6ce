/**
 * The records on Coincide's topics, generated from their Avro schemas, and {@link io.coincide.schemas.RecordSerde},
 * which reads and writes them for Kafka's clients and Streams.
 */
package io.coincide.schemas;
