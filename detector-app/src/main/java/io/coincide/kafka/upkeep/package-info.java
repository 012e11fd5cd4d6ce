/**
 * What an application's stored state takes for granted, and the ways to clear that state: for one key, or all of it.
 */
package io.coincide.kafka.upkeep;
