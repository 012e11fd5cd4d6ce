package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Transform;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.stats.Statistic;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Random settings, and two feeds with gaps, outages, disorder, repeats, missing values and ties. No record strays far
 * ahead, and only the last of each feed is {@code final}.
 */
public record Scenario(Settings settings, List<Sample> x, List<Sample> y) {
    private static final double[] ODD_VALUES = {Double.NaN, Double.POSITIVE_INFINITY, -2e70, 1e70, 0.0, -0.0, 1e15};

    /** More than the ticks that a feed can span. */
    private static final int SPAN = 2000;

    static Scenario random(Random random) {
        Grid grid = switch (random.nextInt(4)) {
            case 0 -> new Grid.Rate(new BigDecimal(pick(random, "1024", "0.3", "30000", "12.5")));
            case 1 -> new Grid.Bin(pick(random, 7L, 20_000_000L), pick(random, Aggregate.values()));
            default -> new Grid.Exact();
        };
        long grace = pick(random, 0, 0, 1, 3, 12);
        int window = 2 + random.nextInt(22);
        int delta = random.nextBoolean() ? 0 : random.nextInt(Math.min(5, window - 1));
        double n = window - delta;
        Settings settings = new Settings(
                new Alignment(grid, grace, pick(random, Alignment.Missing.values())),
                new Preparation(steps(random), steps(random), random.nextBoolean() ? 0 : random.nextInt(9) - 4),
                new Evidence(
                        delta,
                        PerStream.pair(
                                pick(random, Feature.Standard.values()), pick(random, Feature.Standard.values())),
                        new Evidence.Psi.OfFeatures(pick(random, Statistic.values()))),
                window,
                Math.max(1 / (n * n), pick(random, 0.01, 0.1, 0.25, 0.5)),
                pick(random, delta + 1, 0, 1, 3, 100),
                Reporting.EVERY_TICK);
        boolean timed = !(grid instanceof Grid.Exact) || random.nextInt(4) == 0;
        long end = timed ? 1_000_000_000 : Long.MAX_VALUE;
        long origin = pick(random, 0L, -40L, -end - 1, end - SPAN, end - 60);
        List<Long> ticks = ticks(random, origin, end);
        return new Scenario(settings, feed(random, grid, timed, ticks), feed(random, grid, timed, ticks));
    }

    @SafeVarargs
    public static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static List<Transform> steps(Random random) {
        return Stream.generate(() -> pick(random, Transform.values()))
                .limit(pick(random, 0, 0, 1, 2, 3))
                .toList();
    }

    private static List<Long> ticks(Random random, long origin, long end) {
        List<Long> ticks = new ArrayList<>(List.of(origin));
        int length = pick(random, 1, 3, 40, 90, 150);
        for (long tick = origin; ticks.size() < length && tick < end; ticks.add(tick)) {
            long step = random.nextInt(100) == 0 ? 250 : random.nextInt(12) == 0 ? 3 : 1;
            tick = tick > end - step ? end : tick + step;
        }
        return ticks;
    }

    private static List<Sample> feed(Random random, Grid grid, boolean timed, List<Long> all) {
        int from = random.nextInt(3) == 0 ? random.nextInt(1 + all.size() / 4) : 0;
        int to = all.size() - (random.nextInt(3) == 0 ? random.nextInt(1 + all.size() / 4) : 0);
        double mess = pick(random, 0.0, 0.03, 0.2);
        List<Long> ticks = new ArrayList<>();
        for (long tick : all.subList(from, to)) {
            boolean kept = ticks.isEmpty() || random.nextDouble() >= mess;
            ticks.addAll(Collections.nCopies(!kept ? 0 : random.nextDouble() < mess ? 3 : 1, tick));
        }
        long last = ticks.get(ticks.size() - 1);
        for (int i = 0; i < ticks.size(); i++) {
            int other = Math.min(ticks.size() - 1, i + random.nextInt(4));
            if (random.nextDouble() < mess && Math.abs(ticks.get(other) - ticks.get(i)) < 10) {
                Collections.swap(ticks, i, other);
            }
        }
        if (ticks.get(ticks.size() - 1) != last) {
            ticks.add(last);
        }
        boolean ties = random.nextBoolean();
        List<Sample> feed = new ArrayList<>();
        for (long tick : ticks) {
            double value = random.nextDouble() < mess / 2
                    ? ODD_VALUES[random.nextInt(ODD_VALUES.length)]
                    : ties ? (random.nextInt(6) - 1) / 10.0 : random.nextGaussian();
            feed.add(timed ? Sample.at(time(random, grid, tick), value) : Sample.at(tick, value));
        }
        feed.add(feed.remove(feed.size() - 1).closing());
        return feed;
    }

    /** A time anywhere in the tick, now and then at its very edge. */
    private static Time time(Random random, Grid grid, long tick) {
        long width = grid.nanos(1);
        long into = random.nextInt(8) == 0 ? 0 : random.nextLong(width);
        long start = grid.nanos(tick) - (grid instanceof Grid.Rate ? width / 2 : 0);
        return new Time(start + into, Time.Notation.SECONDS, 0);
    }

    /** The same feeds with what the twin leaves out: records far ahead, also as the first, and early finals. */
    Scenario withStrays(Random random) {
        return new Scenario(settings, strays(x, random), strays(y, random));
    }

    private List<Sample> strays(List<Sample> feed, Random random) {
        List<Sample> changed = new ArrayList<>();
        for (Sample sample : feed) {
            long tick = settings.alignment().grid().tick(sample);
            while (random.nextInt(changed.size() < 2 ? 3 : 60) == 0 && tick < Long.MAX_VALUE - 1_000_000) {
                changed.add(Sample.at(tick + pick(random, 500, 500, 300), pick(random, new double[1], new double[3])));
            }
            changed.add(random.nextInt(25) == 0 ? sample.closing() : sample);
        }
        return changed;
    }

    Scenario with(Reporting reporting) {
        return new Scenario(settings.with(reporting), x, y);
    }

    /** All of X, and then all of Y. */
    Rig run() {
        return new Rig(settings).send(Side.X, x).send(Side.Y, y);
    }
}
