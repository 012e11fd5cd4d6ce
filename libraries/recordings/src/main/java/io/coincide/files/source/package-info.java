/**
 * What every file format shares: the bytes of a file, and the stream of samples that a reader makes of them.
 */
package io.coincide.files.source;
