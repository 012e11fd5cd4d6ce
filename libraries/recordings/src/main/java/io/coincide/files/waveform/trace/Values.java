package io.coincide.files.waveform.trace;

/** Reads the values of one channel in order. The caller knows how many there are. */
@FunctionalInterface
public interface Values {
    /** Fills the array with the next values. */
    void read(double[] into);
}
