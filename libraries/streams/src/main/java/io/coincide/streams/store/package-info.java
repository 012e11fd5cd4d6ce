/**
 * What a task keeps in its key-value store. The keys and values are stored formats, each drawn in its class. Not part
 * of the API.
 */
package io.coincide.streams.store;
