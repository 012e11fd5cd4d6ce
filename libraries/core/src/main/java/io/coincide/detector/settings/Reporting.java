package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.UsageException;

/**
 * What is published beside the alerts, which none of these settings change.
 *
 * @param precision the ε by which a count above the threshold may overstate the true one; 0 is exact
 * @param syncEvery ticks between tests of synchronicity; 0 for none
 */
public record Reporting(Emit emit, double precision, long syncEvery, SyncStatistic sync) {
    public static final Reporting EVERY_TICK = new Reporting(Emit.ALL, 0, 0, SyncStatistic.Standard.CORRELATION);
    public static final Reporting DETECTIONS = new Reporting(Emit.DETECTIONS, 0, 0, SyncStatistic.Standard.CORRELATION);

    /** Which ticks become scores. */
    public enum Emit {
        ALL,
        DETECTIONS
    }

    public Reporting {
        if (!(precision >= 0 && precision <= 1)) {
            throw new UsageException(Setting.PRECISION + " must be between 0 and 1, not " + precision + ".");
        }
        UsageException.requireRange(Setting.SYNC_EVERY.toString(), syncEvery, 0, Long.MAX_VALUE);
    }

    public Reporting detectionsOnly() {
        return new Reporting(Emit.DETECTIONS, precision, syncEvery, sync);
    }
}
