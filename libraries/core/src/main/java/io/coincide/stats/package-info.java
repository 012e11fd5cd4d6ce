/**
 * The mathematics of Liang, Dyson, Barber and Holz, <i>False positive control in time series coincidence
 * detection</i> (arXiv:2512.17372): arrays in, numbers out.
 */
package io.coincide.stats;
