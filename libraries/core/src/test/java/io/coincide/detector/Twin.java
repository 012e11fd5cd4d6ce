package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Transform;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.stats.Statistic;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The detector's definitions, slowly and obviously: whole lists in, scores and alerts out. It shares no logic with the
 * product and has no jump guard, so it says what a feed without a stray record must give.
 */
final class Twin {
    /** The part of a score that the definitions fix. They leave the sign of a zero statistic open. */
    record Scored(
            long tick, double x, double y, double statistic, long count, long pairs, boolean ready, boolean detection) {
        Scored {
            statistic += 0.0;
        }

        static Scored of(Score.Pair s) {
            return new Scored(s.tick(), s.x(), s.y(), s.statistic(), s.count(), s.pairs(), s.ready(), s.detection());
        }
    }

    /** The part of an alert that the definitions fix; {@code after} is the number of scores that precede it. */
    record Alerted(
            int after,
            Stage stage,
            long first,
            long last,
            long peak,
            long count,
            @Nullable Long confirmCount) {
        static Alerted of(int after, Alert a, Alert.Pair pair) {
            return new Alerted(
                    after, a.stage(), a.firstTick(), a.lastTick(), a.peakTick(), pair.count(), pair.confirmCount());
        }
    }

    private record Row(long tick, double x, double y) {}

    /** One side's accepted samples by tick. A tick whose samples are all missing has an empty list. */
    private final class Feed {
        final NavigableMap<Long, List<Double>> ticks = new TreeMap<>();

        @Nullable
        Long closed;

        int late;
        int duplicate;

        Feed(List<Sample> records) {
            for (Sample record : records) {
                for (int i = 0; i < record.size(); i++) {
                    take(tickOf(record) + i, record.value(i));
                }
                long last = tickOf(record) + record.size() - 1;
                if (record.closes() && (closed == null || last > closed)) {
                    closed = last;
                }
            }
        }

        private void take(long tick, double value) {
            if (isLate(tick)) {
                late++;
            } else if (!(grid() instanceof Grid.Bin) && ticks.containsKey(tick)) {
                duplicate++;
            } else {
                List<Double> samples = ticks.computeIfAbsent(tick, absent -> new ArrayList<>());
                if (Math.abs(value) <= 1e70) {
                    samples.add(value);
                }
            }
        }

        private boolean isLate(long tick) {
            BigInteger grace = BigInteger.valueOf(settings.alignment().grace());
            return (closed != null && tick <= closed)
                    || (!ticks.isEmpty()
                            && big(tick).compareTo(big(ticks.lastKey()).subtract(grace)) < 0);
        }

        /** Whether no record could still be accepted at this tick or before it. */
        boolean isSettled(long tick) {
            for (long t = tick; !isLate(t); t--) {
                if (grid() instanceof Grid.Bin || !ticks.containsKey(t)) {
                    return false;
                }
                if (t == Long.MIN_VALUE) {
                    break;
                }
            }
            return true;
        }

        @Nullable
        Double value(long tick) {
            List<Double> samples = ticks.getOrDefault(tick, List.of());
            if (samples.isEmpty()) {
                return null;
            }
            double sum = samples.stream().reduce(Double::sum).orElseThrow();
            return switch (grid() instanceof Grid.Bin bin ? bin.aggregate() : Aggregate.SUM) {
                case MEAN -> sum / samples.size();
                case SUM -> sum;
                case MAX -> samples.stream().reduce(Math::max).orElseThrow();
                case COUNT -> (double) samples.size();
            };
        }
    }

    final List<Scored> scores = new ArrayList<>();
    final List<Alerted> alerts = new ArrayList<>();
    final int late;
    final int duplicate;

    private final Settings settings;
    private final List<Row> samples;
    private final List<Double> psi = new ArrayList<>();

    /** What must have been published once these records are in, whether or not more are to come. */
    Twin(Settings settings, List<Sample> xRecords, List<Sample> yRecords) {
        this.settings = settings;
        Feed x = new Feed(xRecords);
        Feed y = new Feed(yRecords);
        late = x.late + y.late;
        duplicate = x.duplicate + y.duplicate;
        samples = lag(transform(join(x, y)));
        score();
        findEvents();
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }

    private Grid grid() {
        return settings.alignment().grid();
    }

    private long tickOf(Sample record) {
        Long tick = record.tick();
        if (tick != null) {
            return tick;
        }
        long nanos = Objects.requireNonNull(record.time()).nanos();
        BigDecimal exact = BigDecimal.valueOf(nanos);
        if (grid() instanceof Grid.Rate rate) {
            exact = exact.movePointLeft(9).multiply(rate.hertz()).add(new BigDecimal("0.5"));
        } else if (grid() instanceof Grid.Bin bin) {
            exact = exact.divide(BigDecimal.valueOf(bin.width()), 0, RoundingMode.FLOOR);
        }
        return exact.setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    private List<Row> join(Feed x, Feed y) {
        List<Row> rows = new ArrayList<>();
        if (x.ticks.isEmpty() || y.ticks.isEmpty()) {
            return rows;
        }
        boolean fill = settings.alignment().missing() == Alignment.Missing.ZERO;
        TreeSet<Long> ticks = new TreeSet<>(x.ticks.keySet());
        long last = Math.min(x.ticks.lastKey(), y.ticks.lastKey());
        for (long t = Math.max(x.ticks.firstKey(), y.ticks.firstKey()); fill && t <= last; t++) {
            ticks.add(t);
            if (t == Long.MAX_VALUE) {
                break;
            }
        }
        for (long tick : ticks) {
            Double u = x.value(tick);
            Double v = y.value(tick);
            boolean wanted = fill ? tick >= y.ticks.firstKey() && tick <= last : u != null && v != null;
            if (wanted && x.isSettled(tick) && y.isSettled(tick)) {
                rows.add(new Row(tick, u == null ? 0 : u, v == null ? 0 : v));
            }
        }
        return rows;
    }

    private List<Row> transform(List<Row> rows) {
        double[] x = apply(
                settings.preparation().transforms().of(0),
                rows.stream().mapToDouble(Row::x).toArray());
        double[] y = apply(
                settings.preparation().transforms().of(1),
                rows.stream().mapToDouble(Row::y).toArray());
        List<Row> kept = new ArrayList<>();
        for (int k = 0; k < x.length; k++) {
            if (Math.abs(x[k]) <= 1e70 && Math.abs(y[k]) <= 1e70) {
                kept.add(new Row(rows.get(k).tick(), x[k], y[k]));
            }
        }
        return kept;
    }

    private static double[] apply(List<Transform> steps, double[] values) {
        double[] in = values;
        for (Transform step : steps) {
            double[] out = new double[in.length];
            for (int k = 0; k < in.length; k++) {
                double previous = k == 0 ? Double.NaN : in[k - 1];
                out[k] = switch (step) {
                    case DIFF -> in[k] - previous;
                    case RETURNS -> (in[k] - previous) / previous;
                    case ABS -> Math.abs(in[k]);
                    case SQUARE -> in[k] * in[k];
                    case NEGATE -> -in[k];
                };
            }
            in = out;
        }
        return in;
    }

    private List<Row> lag(List<Row> rows) {
        List<Row> paired = new ArrayList<>();
        for (int k = 0; k < rows.size(); k++) {
            int other = k + settings.preparation().lag();
            if (other >= 0 && other < rows.size()) {
                long tick = rows.get(Math.max(k, other)).tick();
                paired.add(new Row(tick, rows.get(k).x(), rows.get(other).y()));
            }
        }
        return paired;
    }

    private void score() {
        int delta = settings.evidence().delta();
        for (int end = delta; end < samples.size(); end++) {
            double[][] matrix = matrix(end);
            int n = matrix.length;
            double newest = matrix[n - 1][n - 1];
            long count = atLeast(matrix, newest);
            boolean ready = end + 1 >= settings.window();
            Row row = samples.get(end);
            boolean root = settings.evidence().statistic() == Statistic.QUADRATURE;
            psi.add(newest);
            scores.add(new Scored(
                    row.tick(),
                    row.x(),
                    row.y(),
                    root ? Math.sqrt(newest) : newest,
                    count,
                    (long) n * n,
                    ready,
                    ready && (double) count / (n * n) <= settings.alpha()));
        }
    }

    /** ψ of every pair of stretches in the window whose newest sample is {@code end}. */
    private double[][] matrix(int end) {
        Evidence evidence = settings.evidence();
        List<Row> window = samples.subList(Math.max(0, end + 1 - (int) settings.window()), end + 1);
        int n = window.size() - evidence.delta();
        double[] f = new double[n];
        double[] g = new double[n];
        for (int i = 0; i < n; i++) {
            List<Row> stretch = window.subList(i, i + evidence.delta() + 1);
            f[i] = feature(
                    evidence.features().of(0),
                    stretch.stream().mapToDouble(Row::x).toArray());
            g[i] = feature(
                    evidence.features().of(1),
                    stretch.stream().mapToDouble(Row::y).toArray());
        }
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = switch (evidence.statistic()) {
                    case SUM -> f[i] + g[j];
                    case PRODUCT -> f[i] * g[j];
                    case MIN -> Math.min(f[i], g[j]);
                    case QUADRATURE -> f[i] * f[i] + g[j] * g[j];
                    case RANK -> (double) -(atLeast(f, f[i]) * atLeast(g, g[j]));
                };
            }
        }
        return matrix;
    }

    static double feature(Feature feature, double[] w) {
        int center = (w.length - 1) / 2;
        int nearest = 0;
        for (int i = 0; i < w.length; i++) {
            if (w[i] != 0) {
                nearest = Math.max(nearest, w.length - Math.abs(i - center));
            }
        }
        return switch ((Feature.Standard) feature) {
            case SUM -> Arrays.stream(w).reduce(Double::sum).orElseThrow();
            case MAX -> Arrays.stream(w).max().orElseThrow();
            case ENERGY -> Arrays.stream(w).map(v -> v * v).reduce(Double::sum).orElseThrow();
            case FIRST -> w[0];
            case CENTER -> w[center];
            case NEAREST -> nearest;
        };
    }

    private static long atLeast(double[] values, double bound) {
        long count = 0;
        for (double value : values) {
            count += value >= bound ? 1 : 0;
        }
        return count;
    }

    private static long atLeast(double[][] matrix, double bound) {
        return Arrays.stream(matrix).mapToLong(row -> atLeast(row, bound)).sum();
    }

    private void findEvents() {
        int n = (int) settings.window() - settings.evidence().delta();
        int first = 0;
        while (first < scores.size()) {
            if (!scores.get(first).detection()) {
                first++;
                continue;
            }
            int last = first;
            int peak = first;
            int close = first;
            while (close < Math.min(first + n / 4, last + settings.cluster())) {
                close++;
                if (close < scores.size() && scores.get(close).detection()) {
                    last = close;
                    peak = psi.get(close) >= psi.get(peak) ? close : peak;
                }
            }
            alert(first, Stage.PRELIMINARY, first, first, first, null);
            alert(Math.min(close, scores.size() - 1), Stage.UPDATE, first, last, peak, null);
            if (peak + n / 2 < scores.size()) {
                double[][] matrix = matrix(peak + n / 2 + settings.evidence().delta());
                long count = atLeast(matrix, matrix[n - 1 - n / 2][n - 1 - n / 2]);
                Stage verdict = (double) count / (n * n) <= settings.alpha() ? Stage.CONFIRMED : Stage.RETRACTED;
                alert(peak + n / 2, verdict, first, last, peak, count);
            }
            first = close + 1;
        }
    }

    private void alert(int at, Stage stage, int first, int last, int peak, @Nullable Long confirmCount) {
        Scored top = scores.get(peak);
        alerts.add(new Alerted(
                at + 1,
                stage,
                scores.get(first).tick(),
                scores.get(last).tick(),
                top.tick(),
                top.count(),
                confirmCount));
    }
}
