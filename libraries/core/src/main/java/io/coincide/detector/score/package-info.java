/**
 * From joined ticks to p: the transforms, the stretches and their features, the window, and both looks at a tick.
 */
package io.coincide.detector.score;
