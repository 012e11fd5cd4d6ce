package io.coincide.detector;

import io.coincide.detector.settings.Settings;
import io.coincide.model.Sample;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A network's definitions, slowly and obviously: whole recordings in, scores and events out. Each feed is in order and
 * has one sample for each of its ticks. Every empty tick is worked through, and every window is counted afresh.
 */
final class NetworkTwin {
    /** The last word on an event. */
    record Verdict(Stage stage, boolean announced, long first, long last, long peak, double confirmP) {}

    /** A tick's p, and what decides a peak. */
    private record Result(double p, double strength) {}

    /** Positions among the scored ticks. */
    private record Run(List<Integer> members, int peak) {
        int first() {
            return members.get(0);
        }

        int last() {
            return members.get(members.size() - 1);
        }
    }

    final List<Long> ticks = new ArrayList<>();
    final List<Double> firstLooks = new ArrayList<>();
    final List<Verdict> verdicts = new ArrayList<>();

    private final Settings settings;
    private final int n;
    private final List<double[]> features = new ArrayList<>();

    NetworkTwin(Settings settings, List<List<Sample>> feeds) {
        this.settings = settings;
        n = (int) settings.stretches();
        join(feeds);
        List<Result> first = IntStream.range(0, ticks.size())
                .mapToObj(i -> test(i, Math.max(0, i - n + 1), i))
                .toList();
        first.forEach(result -> firstLooks.add(result.p));
        List<Run> announced = runs(first, n - 1, false);
        if (settings.confirm() == Settings.Confirm.ANY) {
            judgeEveryTick(announced);
        } else {
            announced.stream().filter(run -> run.peak + n / 2 < ticks.size()).forEach(run -> {
                double p = secondLook(run.peak).p;
                add(passes(p) ? Stage.CONFIRMED : Stage.RETRACTED, true, run, p);
            });
        }
        verdicts.sort(Comparator.comparingLong(Verdict::first));
    }

    private void join(List<List<Sample>> feeds) {
        List<TreeMap<Long, Double>> streams = new ArrayList<>();
        for (List<Sample> feed : feeds) {
            TreeMap<Long, Double> stream = new TreeMap<>();
            feed.forEach(sample -> stream.put(sample.tick(), sample.value(0)));
            streams.add(stream);
        }
        List<double[]> rows = new ArrayList<>();
        int delta = settings.evidence().delta();
        long end = streams.stream().mapToLong(TreeMap::lastKey).max().orElseThrow();
        for (long tick = streams.stream().mapToLong(TreeMap::firstKey).min().orElseThrow(); tick <= end; tick++) {
            double[] row = new double[streams.size()];
            for (int s = 0; s < row.length; s++) {
                double value = streams.get(s).getOrDefault(tick, Double.NaN);
                boolean inside = streams.get(s).firstKey() <= tick
                        && tick <= streams.get(s).lastKey();
                row[s] = Double.isNaN(value) && inside && settings.alignment().fills() ? 0 : value;
            }
            if (bySite(row).length >= settings.network().quorum()) {
                rows.add(row);
                if (rows.size() > delta) {
                    ticks.add(tick);
                    features.add(features(rows.subList(rows.size() - delta - 1, rows.size())));
                }
            }
        }
    }

    private static double[] present(double... values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    private double[] features(List<double[]> stretch) {
        double[] newest = stretch.get(stretch.size() - 1);
        return IntStream.range(0, newest.length)
                .mapToDouble(s -> Double.isNaN(newest[s])
                        ? Double.NaN
                        : Twin.feature(
                                settings.evidence().features().of(s),
                                present(stretch.stream()
                                        .mapToDouble(row -> row[s])
                                        .toArray())))
                .toArray();
    }

    private Result secondLook(int i) {
        int before = n - 1 - n / 2;
        int last = ticks.size() - 1;
        int to = i >= before ? i + n / 2 : 2 * i;
        int half = Math.min(i, last - i);
        int from = to <= last ? Math.max(0, i - before) : i - half;
        to = to <= last ? to : i + half;
        if (settings.secondLook() == Settings.Comparison.CENTERED) {
            return test(i, from, to);
        }
        String digits = Integer.toBinaryString(1 + Math.min(i - from, to - i));
        int m = Integer.parseInt(digits.replaceAll("(?<=.{4}).", "0"), 2);
        List<String> names = settings.network().streams();
        return vote(features.get(i), s -> {
            long k = names.stream()
                    .filter(name -> name.compareTo(names.get(s)) < 0)
                    .count();
            int phase = (int) Long.remainderUnsigned(mix(mix(mix(k) + m) + i / m), m);
            int start = i - (i + phase) % m;
            return features.subList(start, start + m);
        });
    }

    private static long mix(long x) {
        return new SplittableRandom(x).nextLong();
    }

    private Result test(int i, int from, int to) {
        List<double[]> window = features.subList(from, to + 1);
        double[] own = features.get(i);
        if (!settings.method().votes()) {
            long count = 0;
            for (double[] x : window) {
                for (double[] y : window) {
                    count += psi(x[0], y[1]) >= psi(own[0], own[1]) ? 1 : 0;
                }
            }
            return new Result((double) count / (window.size() * window.size()), psi(own[0], own[1]));
        }
        return vote(own, s -> window);
    }

    private Result vote(double[] own, IntFunction<List<double[]>> among) {
        double[] shares = new double[own.length];
        for (int s = 0; s < own.length; s++) {
            int rank = 0;
            int count = 0;
            for (double[] row : among.apply(s)) {
                rank += row[s] >= own[s] ? 1 : 0;
                count += Double.isNaN(row[s]) ? 0 : 1;
            }
            shares[s] = Double.isNaN(own[s]) ? Double.NaN : (double) (presentAt(site(s), own).length * rank) / count;
        }
        // VoteTest holds this to the count over all shifts. Sharing it lets ties between two p come out alike.
        double[] given = bySite(shares);
        double p = settings.network()
                .vote(settings.alpha())
                .of(given, given.length)
                .p();
        return new Result(p, -p);
    }

    private int site(int stream) {
        return settings.network().sites().of(stream);
    }

    private double[] presentAt(int site, double[] values) {
        return present(IntStream.range(0, values.length)
                .filter(s -> site(s) == site)
                .mapToDouble(s -> values[s])
                .toArray());
    }

    /** For each site that is present, the smallest of its values, up to 1. */
    private double[] bySite(double[] values) {
        return IntStream.range(0, settings.network().sites().count())
                .mapToObj(site -> presentAt(site, values))
                .filter(own -> own.length > 0)
                .mapToDouble(own -> Arrays.stream(own).reduce(1, Math::min))
                .toArray();
    }

    private double psi(double f, double g) {
        return settings.evidence().statistic() == Statistic.SUM ? f + g : Math.min(f, g);
    }

    private boolean passes(double p) {
        return p <= settings.alpha();
    }

    private List<Run> runs(List<Result> results, int from, boolean peakByP) {
        List<Run> runs = new ArrayList<>();
        for (int i = from; i < results.size(); i++) {
            if (!passes(results.get(i).p)) {
                continue;
            }
            Run run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (run == null || i - run.last() > settings.cluster() || i - run.first() > n / 4) {
                runs.add(new Run(new ArrayList<>(List.of(i)), i));
                continue;
            }
            run.members.add(i);
            Result peak = results.get(run.peak);
            if (peakByP ? results.get(i).p <= peak.p : results.get(i).strength >= peak.strength) {
                runs.set(runs.size() - 1, new Run(run.members, i));
            }
        }
        return runs;
    }

    private void judgeEveryTick(List<Run> announced) {
        List<Result> second =
                IntStream.range(0, ticks.size()).mapToObj(this::secondLook).toList();
        IntFunction<Optional<Run>> owner = i -> announced.stream()
                .filter(run -> run.first() - settings.cluster() <= i && i <= run.last() + settings.cluster())
                .findFirst();
        for (Run event : announced) {
            OptionalDouble best = IntStream.range(0, ticks.size())
                    .filter(i -> passes(second.get(i).p) && owner.apply(i).equals(Optional.of(event)))
                    .mapToDouble(i -> second.get(i).p)
                    .min();
            add(best.isPresent() ? Stage.CONFIRMED : Stage.RETRACTED, true, event, best.orElse(Double.NaN));
        }
        for (Run run : runs(second, 0, true)) {
            if (run.members.stream().allMatch(i -> owner.apply(i).isEmpty())) {
                add(Stage.CONFIRMED, false, run, second.get(run.peak).p);
            }
        }
    }

    private void add(Stage stage, boolean announced, Run run, double confirmP) {
        verdicts.add(new Verdict(
                stage, announced, ticks.get(run.first()), ticks.get(run.last()), ticks.get(run.peak), confirmP));
    }

    /** The verdicts that a detector has given, in the same form and order. */
    static List<Verdict> verdicts(Heard heard) {
        List<String> announced =
                heard.at(Stage.PRELIMINARY).stream().map(Alert::id).toList();
        return heard.alerts.stream()
                .filter(Alert::isVerdict)
                .map(alert -> new Verdict(
                        alert.stage(),
                        announced.contains(alert.id()),
                        alert.firstTick(),
                        alert.lastTick(),
                        alert.peakTick(),
                        Objects.requireNonNullElse(alert.confirmP(), Double.NaN)))
                .sorted(Comparator.comparingLong(Verdict::first))
                .toList();
    }
}
