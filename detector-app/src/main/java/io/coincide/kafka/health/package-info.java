/**
 * Looks at a running application from the brokers' side: how far it has read, what waits, and what keeps it from
 * working.
 */
package io.coincide.kafka.health;
