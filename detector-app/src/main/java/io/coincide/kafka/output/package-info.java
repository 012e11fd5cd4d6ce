/** Reads what the detector has published, for the page, for {@code watch} and for the pagers. */
package io.coincide.kafka.output;
