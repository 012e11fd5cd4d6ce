package io.coincide.files.waveform.trace;

import java.util.List;

/**
 * What one file holds of one channel.
 *
 * @param format says how it is stored, as "SAC, little-endian"
 * @param segments in any order, and perhaps overlapping; none if the channel has no samples
 */
public record Trace(Label label, String format, List<Segment> segments, boolean isEventList) {
    public Trace(Label label, String format, List<Segment> segments) {
        this(label, format, segments, false);
    }
}
