package io.coincide.simulate;

import io.coincide.api.CoincidenceDetector;
import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.result.Alert;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Measures one network under one second look, with the window and all else as {@code --within} chooses them. */
public final class NetworkExperiments {
    public static final double ALPHA = 1e-3;

    /** What a planted event adds to two thirds of the streams. */
    public static final double EVENT_SIZE = 3;

    private static final int BLOCK = 500;

    private final DetectorConfig config;
    private final Background background;
    private final long window;
    private final long seed;

    /** {@code secondLook} is blocks or centered. The streams' values do not depend on it. */
    public NetworkExperiments(int streams, Background background, String secondLook, long seed) {
        config = DetectorConfig.network(
                        IntStream.range(0, streams).mapToObj(Integer::toString).toArray(String[]::new))
                .within(Duration.ofSeconds(2))
                .alpha(ALPHA)
                .secondLook(secondLook)
                .emit("detections")
                .build();
        this.background = background;
        this.seed = seed;
        window = config.toSettings().window();
    }

    /** The confirmed events on independent streams, as a multiple of ticks times alpha. */
    public double chance(long ticks) {
        return confirmed(ticks, tick -> 0).size() / ((double) ticks * ALPHA);
    }

    /** How many of so many events, planted a window apart, lie in a confirmed one. */
    public long found(int events) {
        List<Alert> confirmed =
                confirmed((events + 1) * window, tick -> tick > 0 && tick % window == 0 ? EVENT_SIZE : 0);
        int delta = config.toSettings().evidence().delta();
        return LongStream.rangeClosed(1, events)
                .map(event -> event * window)
                .filter(tick -> confirmed.stream()
                        .anyMatch(alert -> alert.firstTick() <= tick + delta && tick <= alert.lastTick()))
                .count();
    }

    private List<Alert> confirmed(long ticks, LongToDoubleFunction planted) {
        List<Alert> confirmed = new ArrayList<>();
        CoincidenceDetector detector = new CoincidenceDetector(config).onAlert(alert -> {
            if (alert.stage() == Alert.Stage.CONFIRMED) {
                confirmed.add(alert);
            }
        });
        SplittableRandom seeds = new SplittableRandom(seed);
        List<String> names = config.streams();
        List<DoubleSupplier> streams = Stream.generate(() -> background.stream(window, seeds.split()))
                .limit(names.size())
                .toList();
        for (long first = 0; first < ticks; first += BLOCK) {
            double[] values = new double[(int) Math.min(BLOCK, ticks - first)];
            for (int stream = 0; stream < names.size(); stream++) {
                for (int i = 0; i < values.length; i++) {
                    values[i] =
                            streams.get(stream).getAsDouble() + (stream % 3 < 2 ? planted.applyAsDouble(first + i) : 0);
                }
                detector.push(Reading.at(names.get(stream), first, values));
            }
        }
        detector.finish();
        return confirmed;
    }
}
