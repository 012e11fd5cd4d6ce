/**
 * A connection to a Kafka cluster, and the plain things done with one: topics, offsets, sending samples, and putting
 * failures into words. Nothing here knows the detector.
 */
package io.coincide.kafka.client;
