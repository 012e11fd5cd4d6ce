/**
 * Posts alerts to the receivers that page people, and tries again until they have them.
 */
package io.coincide.notify;
