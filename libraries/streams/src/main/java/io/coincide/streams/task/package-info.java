/**
 * The processor, which runs a detector for each network of its task. Start at {@link
 * io.coincide.streams.task.DetectorProcessors}. Not part of the API.
 */
package io.coincide.streams.task;
