/**
 * From one network's samples to its scores, alerts and health. No Kafka, file or clock is in here, so results depend on
 * the samples alone. The stages, in the order of the flow: align (with filter), score and event.
 */
package io.coincide.detector;
