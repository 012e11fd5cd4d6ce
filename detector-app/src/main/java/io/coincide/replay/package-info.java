/**
 * Feeds for a running detector: recordings played back, and the demo's simulated streams.
 */
package io.coincide.replay;
