/**
 * The filters that run on each stream's own samples, before binning: their syntax, their design and their arithmetic.
 */
package io.coincide.detector.filter;
