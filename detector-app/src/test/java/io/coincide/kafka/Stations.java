package io.coincide.kafka;

import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.streams.avro.AvroResults;
import io.coincide.streams.spec.NetworkSpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/** Endless feeds of stations that send a block of noise each second, and what a network makes of them without Kafka. */
public final class Stations {
    /** With a filter, whose state must survive whatever a test does. A tick is a second. */
    public static final String OPTIONS = "--filter highpass:2:2,abs --within 2s --window 24 --alpha 0.1";

    private static final int HERTZ = 10;
    private static final int EVENT_EVERY = 17;

    private Stations() {}

    public static double[] values(String station, long second) {
        SplittableRandom random = new SplittableRandom(station.hashCode() * 1_000_000_007L + second);
        double[] values = new double[HERTZ];
        Arrays.setAll(values, i -> random.nextInt(1000) + (second % EVENT_EVERY == 0 && i == 5 ? 5000 + second : 0));
        return values;
    }

    /** With {@code more} fields, each followed by a comma. */
    public static String json(String station, long second, String more) {
        return "{" + more + "\"time\": " + second + ", \"rate\": " + HERTZ + ", \"values\": "
                + Arrays.toString(values(station, second)) + "}";
    }

    /** With the station's name in the field {@code station}. */
    public static String json(String station, long second) {
        return json(station, second, "\"station\": \"" + station + "\", ");
    }

    /**
     * Adds a network's results for the seconds before {@code end}.
     *
     * @param sends whether a station sends a second's block. One that does not send the last is given up
     */
    public static void expect(
            Feeds.Results results, String name, NetworkSpec network, long end, BiPredicate<String, Long> sends) {
        Detector detector = new Detector(name, network.settings(), new Listener() {
            @Override
            public void score(Score score) {
                results.add(name, AvroResults.of(score));
            }

            @Override
            public void alert(Alert alert) {
                results.add(name, AvroResults.of(alert));
            }
        });
        for (int stream = 0; stream < network.streams().size(); stream++) {
            String station = network.streams().get(stream);
            for (long second = 0; second < end; second++) {
                if (sends.test(station, second)) {
                    Time time = Time.of(second, Time.Notation.SECONDS);
                    detector.accept(
                            stream, Sample.at(time, SampleRate.of(HERTZ), values(station, second)), () -> new byte[0]);
                }
            }
        }
        detector.giveUp(new Silence(
                stream -> sends.test(network.streams().get(stream), end - 1) ? 0 : 1000, Duration.ofSeconds(1)));
        detector.stepAll();
    }
}
