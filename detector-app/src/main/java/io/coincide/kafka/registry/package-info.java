/**
 * The client of the schema registry.
 */
package io.coincide.kafka.registry;
