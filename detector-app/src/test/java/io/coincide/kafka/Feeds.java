package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.detector.Detector;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.stats.Statistic;
import io.coincide.streams.avro.AvroResults;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.spec.Networks;
import io.coincide.streams.spec.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Endless test feeds, any tick of which can be had by itself, and what an unbroken run without Kafka makes of them. */
public final class Feeds {
    public static final Settings SETTINGS = Settings.of(100, 1e-3, new Evidence(0, Statistic.SUM));

    /** The same settings on the command line. */
    public static final List<String> OPTIONS = List.of("--window", "100", "--alpha", "1e-3");

    /** Shorter than the wait for a second look, so that some verdict is pending at every moment. */
    private static final int EVENT_EVERY = 47;

    /** So that a window of 10 million that has just filled meets one. */
    static final int RARE_EVENT_EVERY = 1_000_003;

    private Feeds() {}

    /** The values of a feed. */
    public interface Signal {
        double value(String pair, Side side, long tick);
    }

    /** Scores and alerts by pair, each in its order. */
    public record Results(Map<String, List<SpecificRecord>> scores, Map<String, List<SpecificRecord>> alerts) {
        public Results() {
            this(new TreeMap<>(), new TreeMap<>());
        }

        public void add(String pair, SpecificRecord record) {
            (record instanceof Score || record instanceof NetworkScore ? scores : alerts)
                    .computeIfAbsent(pair, key -> new ArrayList<>())
                    .add(record);
        }

        public long ticks() {
            return scores.values().stream().mapToLong(List::size).sum();
        }

        /** How many scores each pair has. */
        public Map<String, Integer> counts() {
            Map<String, Integer> counts = new TreeMap<>();
            scores.forEach((pair, its) -> counts.put(pair, its.size()));
            return counts;
        }

        /**
         * Where these first differ from others, or nothing. Lists this long would bury that in an assertion's message.
         */
        public String differenceFrom(Results expected) {
            return difference(scores, expected.scores) + difference(alerts, expected.alerts);
        }

        private static String difference(
                Map<String, List<SpecificRecord>> actual, Map<String, List<SpecificRecord>> expected) {
            if (!actual.keySet().equals(expected.keySet())) {
                return "pairs " + actual.keySet() + ", expected " + expected.keySet();
            }
            for (String pair : expected.keySet()) {
                List<SpecificRecord> got = actual.get(pair);
                List<SpecificRecord> wanted = expected.get(pair);
                for (int i = 0; i < Math.max(got.size(), wanted.size()); i++) {
                    if (i >= got.size() || i >= wanted.size() || !got.get(i).equals(wanted.get(i))) {
                        return pair + ", record " + i + ": " + (i < got.size() ? got.get(i) : "none") + ", expected "
                                + (i < wanted.size() ? wanted.get(i) : "none");
                    }
                }
            }
            return "";
        }
    }

    /** For pairs with the default fields. */
    public static TopologySpec spec(Settings settings, TopicFormats formats, Timing timing) {
        Networks pairs = Networks.byKey(new NetworkSpec(Network.PAIR.streams(), settings));
        return new TopologySpec(pairs, PerStream.all(Fields.DEFAULT), formats, timing);
    }

    public static List<String> pairs(int count) {
        return IntStream.range(0, count).mapToObj(i -> "pair-" + i).toList();
    }

    public static double value(String pair, Side side, long tick) {
        return random(pair, side, tick).nextInt(1000) / 1000.0 + (tick % EVENT_EVERY == 0 ? 3 : 0);
    }

    /** A feed without ties, and with few events. */
    public static double gaussian(String pair, Side side, long tick) {
        return random(pair, side, tick).nextGaussian() + (tick % RARE_EVENT_EVERY == 0 ? tick / 1e6 : 0);
    }

    private static SplittableRandom random(String pair, Side side, long tick) {
        return new SplittableRandom((pair.hashCode() * 2L + (side == Side.X ? 0 : 1)) * 1_000_000_007L + tick);
    }

    public static byte[] json(String pair, Side side, long tick) {
        return ("{\"tick\": " + tick + ", \"value\": " + value(pair, side, tick) + "}").getBytes(UTF_8);
    }

    /** Writes x.csv and y.csv. */
    public static List<Path> writeCsv(Path folder, String pair, int ticks) throws IOException {
        List<Path> files = List.of(folder.resolve("x.csv"), folder.resolve("y.csv"));
        for (Side side : Side.values()) {
            Stream<String> rows = IntStream.range(0, ticks).mapToObj(tick -> tick + "," + value(pair, side, tick));
            Files.write(
                    files.get(side == Side.X ? 0 : 1),
                    Stream.concat(Stream.of("tick,value"), rows).toList());
        }
        return files;
    }

    /** For ticks from 0 up to but not including {@code end}. */
    public static Results expected(Settings settings, List<String> pairs, long end) {
        return expected(settings, Feeds::value, pairs, end);
    }

    public static Results expected(Settings settings, Signal signal, List<String> pairs, long end) {
        Results results = new Results();
        for (String pair : pairs) {
            Detector detector = new Detector(pair, settings, new Listener() {
                @Override
                public void score(io.coincide.result.Score score) {
                    results.add(pair, AvroResults.of(score));
                }

                @Override
                public void alert(io.coincide.result.Alert alert) {
                    results.add(pair, AvroResults.of(alert));
                }
            });
            for (long tick = 0; tick < end; tick++) {
                for (Side side : Side.values()) {
                    detector.accept(side.ordinal(), Sample.at(tick, signal.value(pair, side, tick)), () -> new byte[0]);
                }
                detector.stepAll();
            }
        }
        return results;
    }
}
