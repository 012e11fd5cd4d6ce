/** The formats that are a header and then values: NumPy, WAV, SAC and SLIST. */
package io.coincide.files.waveform.simple;
