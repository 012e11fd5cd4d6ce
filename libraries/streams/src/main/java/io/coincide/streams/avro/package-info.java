/** Between the core's plain results and the released Avro records. Not part of the supported API. */
package io.coincide.streams.avro;
