/**
 * All that decides a detector's output, checked once, when it is put together.
 */
package io.coincide.detector.settings;
