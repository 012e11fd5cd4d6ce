/** miniSEED: its records, their compression, and the runs that they form. */
package io.coincide.files.waveform.seed;
