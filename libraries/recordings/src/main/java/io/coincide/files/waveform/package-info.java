/**
 * The formats that instruments write. Each reader, in a package below, finds the {@code Segment}s of a file from its
 * headers, and {@code Waveform} makes one stream of the segments of a channel.
 */
package io.coincide.files.waveform;
