package io.coincide.web;

import static io.coincide.web.Outputs.names;
import static io.coincide.web.Outputs.noise;
import static io.coincide.web.Outputs.score;
import static io.coincide.web.Outputs.vote;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.result.Score;
import io.coincide.web.Trace.Keep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
    @ParameterizedTest
    @CsvSource({"WHOLE,256", "WHOLE,16384", "RECENT,4", "RECENT,13", "RECENT,700", "RECENT,16384"})
    void everyBucketHoldsTheExtremesOfItsScores(Keep keep, int capacity) {
        Random random = new Random(capacity);
        Trace trace = new Trace(keep, capacity);
        List<Score.Pair> scores = new ArrayList<>();
        for (int i = 0; i < 60_000; i++) {
            double p = Math.pow(random.nextDouble(), 1.3);
            scores.add(score(Long.MIN_VALUE + 3L * i, "" + i, random.nextGaussian(), random.nextGaussian(), p));
            trace.add(scores.get(i));
        }

        assertThat(trace.chart().rows()).hasSizeBetween(capacity / 4, capacity);
        assertSummarise(trace.chart().rows(), scores);
        assertSummarise(trace.chart().latest(30_000).rows(), scores);
    }

    @Test
    void aWholeTraceForgetsNothingAndKeepsTheStrongestDetectionsInFull() {
        List<Bucket> buckets = trace(Keep.WHOLE, 500_000, t -> t == 1000 ? 1e-9 : t % 5000 == 0 ? 1e-5 : 0.5);

        assertThat(buckets.stream().mapToLong(Bucket::size).sum()).isEqualTo(500_000);
        assertThat(buckets.stream().filter(b -> Math.abs(b.tick() - 1000) <= 256))
                .hasSize(513);
    }

    @Test
    void aRecentTraceKeepsTheLatestDetectionsInFull() {
        List<Bucket> buckets = trace(Keep.RECENT, 1_000_000, t -> t % 5000 == 0 && t <= 200_000 ? 1e-5 : 0.5);

        assertThat(chart(buckets).around(200_000, true).rows()).hasSize(513).allMatch(b -> b.size() == 1);
        assertThat(chart(buckets).around(5000, true).rows()).anyMatch(b -> b.size() > 1 && b.tick() == 5000);
        assertThat(chart(buckets).around(900_000, true).rows()).isEmpty();
        assertThat(chart(buckets.subList(5000, 6000)).around(0, true).rows()).isEmpty();
    }

    @Test
    void theLatestScoresAreDrawnInBucketsOfOneSize() {
        List<Bucket> buckets = trace(Keep.RECENT, 1_000_000, t -> t % 70_000 == 0 ? 1e-5 : 0.5);

        for (long span : new long[] {1000, 10_000, 100_000, Long.MAX_VALUE}) {
            List<Bucket> rows = chart(buckets).latest(span).rows();
            assertThat(rows).hasSizeBetween(256, 2050);
            assertThat(rows.subList(1, rows.size() - 1).stream()
                            .map(Bucket::size)
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void aTickThatGoesBackStartsTheTraceOver() {
        Trace trace = new Trace(Keep.RECENT, 100);
        Random random = new Random(1);
        for (long tick : new long[] {5, 6, 7, 2, 3}) {
            trace.add(noise(tick, null, random));
        }

        assertThat(trace.chart().rows()).extracting(Bucket::tick).containsExactly(2L, 3L);
    }

    @Test
    void otherStreamsStartTheTraceOverAndMoreOfThemGetFewerBuckets() {
        Trace trace = new Trace(Keep.WHOLE, 1000);
        trace.add(vote(0, names(3), stream -> 1, 0.5));
        List<String> names = names(50);
        for (long tick = 1; tick <= 1000; tick++) {
            trace.add(vote(tick, names, stream -> 1, 0.5));
        }

        assertThat(trace.chart().streams()).isEqualTo(names);
        assertThat(trace.chart().rows()).hasSizeBetween(50, 200);
        assertThat(trace.chart().rows().stream().mapToLong(Bucket::size).sum()).isEqualTo(1000);
    }

    @Test
    void aStreamIsAbsentFromABucketOnlyIfItIsFromEveryScore() {
        double none = Double.NaN;
        Extremes first = new Extremes(none, none, none, none, 1e-60, 1e-60);
        Extremes second = new Extremes(none, none, 2, 2, none, none);

        assertThat(first.merge(second).forJson()).containsExactly(null, null, 2f, 2f, 1e-60, 1e-60);
    }

    @Test
    void aSmallerPFromAFillingWindowDoesNotHideADetection() {
        Score warming = Outputs.warming(score(1, null, 0, 0, 1e-6));

        Bucket merged = Bucket.of(0, warming).merge(Bucket.of(1, score(2, null, 0, 0, 1e-5)));

        assertThat(merged).extracting(Bucket::tick, Bucket::p, Bucket::flagged).containsExactly(2L, 1e-5, true);
    }

    @Test
    void aChartKnowsWhenOnlyDetectionsArrive() {
        assertThat(chart(trace(Keep.RECENT, 50_000, t -> 1e-5)).detectionsOnly())
                .isTrue();
        assertThat(chart(trace(Keep.RECENT, 50_000, t -> t == 7 ? 0.5 : 1e-5)).detectionsOnly())
                .isFalse();
    }

    private static Chart chart(List<Bucket> buckets) {
        return Chart.of(List.of("X", "Y"), buckets);
    }

    private static List<Bucket> trace(Keep keep, int ticks, LongToDoubleFunction p) {
        Trace trace = new Trace(keep, Trace.FULL);
        for (long tick = 0; tick < ticks; tick++) {
            trace.add(score(tick, null, 0, 0, p.applyAsDouble(tick)));
        }
        return trace.chart().rows();
    }

    private static void assertSummarise(List<Bucket> buckets, List<Score.Pair> scores) {
        List<Bucket> expected = new ArrayList<>();
        int start = (int) buckets.get(0).start();
        for (Bucket bucket : buckets) {
            List<Score.Pair> own = scores.subList(start, start + (int) bucket.size());
            Score peak = own.stream().min(Comparator.comparing(Score::p)).orElseThrow();
            DoubleSummaryStatistics x = own.stream().mapToDouble(Score.Pair::x).summaryStatistics();
            DoubleSummaryStatistics y = own.stream().mapToDouble(Score.Pair::y).summaryStatistics();
            boolean all = own.stream().allMatch(Score::detection);
            expected.add(new Bucket(
                    start,
                    own.size(),
                    peak.tick(),
                    peak.time(),
                    peak.p(),
                    true,
                    peak.detection(),
                    all,
                    new Extremes(x.getMin(), x.getMax(), y.getMin(), y.getMax())));
            start += own.size();
        }
        assertThat(buckets).isEqualTo(expected);
        assertThat(start).isEqualTo(scores.size());
    }
}
