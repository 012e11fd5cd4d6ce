/** The detector as a step in a Kafka Streams topology. */
package io.coincide.streams;
