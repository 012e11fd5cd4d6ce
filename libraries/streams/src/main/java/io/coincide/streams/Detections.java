package io.coincide.streams;

import io.coincide.api.Reading;
import io.coincide.result.Alert;
import io.coincide.result.Result;
import io.coincide.result.Score;
import io.coincide.result.Status;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;

/**
 * A detector's results, as a typed stream of each kind.
 *
 * <pre>{@code
 * Detections found = Detections.between(x, y, new DetectorSupplier("pairs", config));
 * found.alerts().foreach((key, alert) -> System.out.println(alert));
 * }</pre>
 */
public final class Detections {
    private final KStream<String, Result> results;

    private Detections(KStream<String, Result> results) {
        this.results = results;
    }

    /** Of what {@code process} gives for a {@link DetectorSupplier}. */
    public static Detections of(KStream<String, Result> results) {
        return new Detections(results);
    }

    /**
     * Looks for coincidences between the records of {@code x} and of {@code y} that have the same key. They count as
     * the detector's first and second stream, whatever their readings call them.
     *
     * <p>Both pass through the topic {@code <application.id>-<name>-repartition}, so the keys may have been changed,
     * and the topics may be partitioned in any way.
     *
     * @throws IllegalArgumentException unless the detector is one for two streams
     */
    public static Detections between(
            KStream<String, Reading> x, KStream<String, Reading> y, DetectorSupplier detector) {
        String name = detector.name();
        List<String> streams = detector.network().streams();
        if (streams.size() != 2) {
            throw new IllegalArgumentException("The detector " + name + " has " + streams.size() + " streams, not 2;"
                    + " merge them, and give the detector to process().");
        }
        return of(as(streams.get(0), x)
                .merge(as(streams.get(1), y))
                // Streams would drop a record without a key here.
                .selectKey((key, reading) -> ReadingIntake.networkOf(key))
                .repartition(Repartitioned.with(Serdes.String(), DetectorSerdes.readings())
                        .withName(name))
                .process(detector, Named.as(name + "-detector")));
    }

    private static KStream<String, Reading> as(String stream, KStream<String, Reading> readings) {
        return readings.mapValues(reading -> reading == null ? null : Reading.of(stream, reading.toSample()));
    }

    /** The first look at each tick, or only at the detections if the settings say so. */
    public KStream<String, Score> scores() {
        return only(Score.class);
    }

    /** News of each event, from its first detection to its verdict. */
    public KStream<String, Alert> alerts() {
        return only(Alert.class);
    }

    /** Whether each key could find an event at present: at every change, and every 10 seconds. */
    public KStream<String, Status> statuses() {
        return only(Status.class);
    }

    /** The readings that were not used. */
    public KStream<String, Rejected> rejected() {
        return only(Rejected.class);
    }

    /** All results, in the order in which they were found. */
    public KStream<String, Result> all() {
        return results;
    }

    private <T extends Result> KStream<String, T> only(Class<T> kind) {
        return results.filter((key, result) -> kind.isInstance(result)).mapValues(result -> kind.cast(result));
    }
}
