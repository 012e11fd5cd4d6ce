/**
 * The filters that run on each stream's own samples, before binning: their syntax, their design and their arithmetic.
 * A search for templates is the last step of a filter, so templates and their correlation are here too.
 */
package io.coincide.detector.filter;
