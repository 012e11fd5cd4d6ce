/**
 * All that connects to Kafka. Each package imports only those before it: {@code registry}, {@code wire}, {@code
 * stream}, {@code client}, {@code broker}, {@code output}, {@code health}, {@code upkeep}, {@code application}.
 */
package io.coincide.kafka;
