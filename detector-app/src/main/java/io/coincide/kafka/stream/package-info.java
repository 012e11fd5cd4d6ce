/**
 * The application's topology: the library's processor, with what routes and decodes the topics before it, and what
 * encodes and counts its results after it. Start at {@link io.coincide.kafka.stream.DetectorTopology}. Nothing here
 * opens a connection, so all of it runs under Kafka's test driver.
 */
package io.coincide.kafka.stream;
