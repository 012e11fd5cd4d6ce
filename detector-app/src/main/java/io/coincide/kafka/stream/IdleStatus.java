package io.coincide.kafka.stream;

import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Listener;
import io.coincide.model.Words;
import io.coincide.schemas.State;
import io.coincide.streams.avro.AvroResults;
import io.coincide.streams.spec.NetworkSpec;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;

/** The status of an instance that has no key yet: that of a detector that has had no record, with another message. */
final class IdleStatus {
    private static final long FIRST_MILLIS = 5000;

    private final TopologySpec spec;
    private final Meters meters;
    private final boolean speaks;

    /** 0 until the first look. The first such status waits a little, in case there is input to be read. */
    private long due;

    /** @param speaks whether this is the one task that speaks for the instance */
    IdleStatus(TopologySpec spec, Meters meters, boolean speaks) {
        this.spec = spec;
        this.meters = meters;
        this.speaks = speaks;
    }

    Optional<SpecificRecordBase> ifDue(long now) {
        if (due == 0) {
            due = now + Math.min(FIRST_MILLIS, spec.timing().shortestMillis());
        }
        NetworkSpec ofEachKey = spec.networks().ofEachKey();
        if (!speaks || ofEachKey == null || now < due || meters.hasNetworks()) {
            return Optional.empty();
        }
        due = now + spec.timing().statusEvery().toMillis();
        SpecificRecordBase status = blank(ofEachKey.settings());
        status.put("state", State.waiting);
        status.put("message", message());
        return Optional.of(status);
    }

    /** The status of a detector that has had no record. */
    static SpecificRecordBase blank(Settings settings) {
        Detector detector = new Detector(Detector.DEFAULT_KEY, settings, new Listener() {});
        return AvroResults.of(detector.status(Silence.NONE), settings);
    }

    private String message() {
        long rejected = meters.rejectedRecords();
        return "The detector runs, and waits for a usable record from "
                + Words.list(spec.formats().topics().inputs()) + "."
                + (rejected == 0
                        ? ""
                        : " It has rejected " + Words.count(rejected, "record") + "; the rejected topic says why.");
    }
}
