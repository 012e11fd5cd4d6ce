/** Arrays of plain numbers, in any type, byte order and tiling. */
package io.coincide.files.waveform.array;
