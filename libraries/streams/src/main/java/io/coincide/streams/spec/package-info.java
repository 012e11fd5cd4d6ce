/** What a processor is to do, and within which limits. Not part of the API. */
package io.coincide.streams.spec;
