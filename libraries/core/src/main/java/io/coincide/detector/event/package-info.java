/**
 * From ticks whose p is at most alpha to events, their verdicts, and the records that announce them.
 */
package io.coincide.detector.event;
