package io.coincide.detector.state;

/**
 * The event that further detections may still join.
 *
 * @param foreign it was scored under other settings, so new detections cannot be compared with it
 */
public record OpenEvent(Event event, boolean updateSent, boolean foreign) {}
