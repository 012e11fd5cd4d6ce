/** HDF5, with the layouts of GWOSC and NWB. Only {@code HdfStorage} and {@code HdfDataset} use jHDF's internals. */
package io.coincide.files.waveform.hdf5;
