/**
 * Calls to an HTTP service that a user has named, with its secrets kept out of every message.
 */
package io.coincide.http;
