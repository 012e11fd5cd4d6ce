/**
 * The bytes of records, in and out: their framings, their keys, and what each field of a sample means. No Kafka class
 * is used here.
 */
package io.coincide.kafka.wire;
