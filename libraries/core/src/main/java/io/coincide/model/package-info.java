/**
 * What every stage shares: times, samples, ticks, errors and the wording of numbers.
 */
package io.coincide.model;
