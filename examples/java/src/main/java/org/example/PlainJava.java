package org.example;

import io.coincide.api.CoincidenceDetector;
import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.api.WholeRecording;
import io.coincide.result.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;

/** The detector without Kafka, on noise with one spike that all streams share. */
public final class PlainJava {
    private static final int SPIKE = 1500;

    private PlainJava() {}

    public static void main(String[] arguments) {
        double[] x = noise(1, 3000, SPIKE);
        double[] y = noise(2, 3000, SPIKE);
        pair(x, y);
        network();

        WholeRecording recording = new WholeRecording(x, y);
        recording.events(0.01).forEach(event -> System.out.println("recording: an event at " + event.index()));
        System.out.println("recording: p of synchronicity " + recording.sync().p());
    }

    private static void pair(double[] x, double[] y) {
        DetectorConfig config = DetectorConfig.pair().window(1000).alpha(1e-5).build();
        CoincidenceDetector detector = new CoincidenceDetector(config).onScore(score -> {
            if (score.detection()) {
                System.out.println("pair: p = " + score.p() + " at tick " + score.tick());
            }
        });
        for (int i = 0; i < x.length; i++) {
            detector.push(x[i], y[i]);
        }
        detector.finish();
    }

    /** An hour at 10 samples a second from each of three stations, which come one after the other. */
    private static void network() {
        Instant start = Instant.parse("2026-01-01T00:00:00Z");
        DetectorConfig config = DetectorConfig.network("A", "B", "C").within(Duration.ofSeconds(1)).build();
        CoincidenceDetector detector = new CoincidenceDetector(config).onAlert(PlainJava::print);
        for (String station : config.streams()) {
            double[] block = noise(station.hashCode(), 36_000, 18_000);
            detector.push(Reading.at(station, start, block).atRate(10));
        }
        byte[] saved = detector.save();
        new CoincidenceDetector(config).onAlert(PlainJava::print).restore(saved).finish();
    }

    private static void print(Alert alert) {
        if (alert.stage() == Alert.Stage.CONFIRMED) {
            System.out.println("network: an event at " + alert.peakTime() + ", seen by " + alert.agreed());
        }
    }

    private static double[] noise(long seed, int length, int spike) {
        Random random = new Random(seed);
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextGaussian() + (i == spike ? 10 : 0);
        }
        return values;
    }
}
