package io.coincide.files.waveform;

/** Reads the values of one channel in order. The caller knows how many there are. */
@FunctionalInterface
interface Values {
    /** Fills the array with the next values. */
    void read(double[] into);
}
