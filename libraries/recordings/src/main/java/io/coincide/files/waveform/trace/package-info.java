/** What every reader starts from and gives: a {@code WaveFile}, and a {@code Trace} for each of its channels. */
package io.coincide.files.waveform.trace;
