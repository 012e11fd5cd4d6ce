/**
 * From each stream's records to one sequence of joined ticks: guard, order, filter, bin, queue and join.
 */
package io.coincide.detector.align;
