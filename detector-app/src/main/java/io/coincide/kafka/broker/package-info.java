/** The Kafka broker that runs inside this process. Only {@code KafkaNode} uses the broker's internals. */
package io.coincide.kafka.broker;
