package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.result.Status.State;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Filtered streams inside the detector. FilterChainTest has the arithmetic. */
class WaveformTest {
    private static final SampleRate RATE = SampleRate.of(1024);
    private static final Grid BINS = new Grid.Bin(125_000_000, Aggregate.MAX);
    private static final String STEPS = "bandpass:50:200,stalta:10ms:100ms";

    private final double[] samples = new Random(1).doubles(8192).toArray();

    private static Settings settings(Grid grid, long grace, String steps) {
        Sampling sampling = new Sampling(null, PerStream.all(Filter.parse(steps)));
        return Networks.vote(2, Networks.with(grid, grace, 0, Alignment.OnRewind.REJECT, sampling), 20, 0.05);
    }

    private static Sample block(double[] values, int from, int to) {
        return Sample.at(
                new Time(RATE.start(from), Time.Notation.SECONDS, 0), RATE, Arrays.copyOfRange(values, from, to));
    }

    private static List<Sample> blocks(double[] values, IntSupplier size) {
        List<Sample> blocks = new ArrayList<>();
        for (int from = 0, to; from < values.length; from = to) {
            to = Math.min(values.length, from + size.getAsInt());
            blocks.add(to == values.length ? block(values, from, to).ending() : block(values, from, to));
        }
        return blocks;
    }

    /** What the first stream has at each tick, while the second is whole. */
    private Map<Long, Double> filtered(Settings settings, List<Sample> feed, boolean restarts) {
        Rig rig = new Rig(settings).send(1, blocks(samples, () -> samples.length));
        for (Sample sample : feed) {
            rig.send(0, List.of(sample));
            if (restarts) {
                rig.restart();
            }
        }
        Map<Long, Double> values = new TreeMap<>();
        rig.heard.networkScores.forEach(
                score -> values.put(score.tick(), score.streams().get(0).value()));
        return values;
    }

    /** The definition: gaps of up to 5 samples take the last value, and after a long one all starts afresh. */
    private static Map<Long, Double> expected(double[] values) {
        FilterChain chain = new FilterChain(Filter.parse(STEPS), RATE);
        Map<Long, Double> bins = new TreeMap<>();
        double[] memory = null;
        double last = 0;
        for (int i = 0; i < values.length; i++) {
            int gapEnd = i;
            while (gapEnd < values.length && Double.isNaN(values[gapEnd])) {
                gapEnd++;
            }
            if (gapEnd - i > 5) {
                memory = null;
                i = gapEnd;
            }
            last = Double.isNaN(values[i]) ? last : values[i];
            memory = memory == null ? chain.start(last) : memory;
            double[] one = {last};
            chain.apply(one, 0, 1, memory);
            if (!Double.isNaN(one[0])) {
                bins.merge(i / 128L, one[0], Math::max);
            }
        }
        return bins;
    }

    @Test
    void blockSizesRestartsAndTheWayInWhichGapsAreSentChangeNoBit() {
        double[] gappy = samples.clone();
        Arrays.fill(gappy, 1022, 1027, Double.NaN);
        Arrays.fill(gappy, 3000, 3600, Double.NaN);
        gappy[6000] = Double.NaN;
        Map<Long, Double> expected = expected(gappy);
        assertThat(expected).doesNotContainKeys(0L, 24L, 30L).containsKeys(8L, 23L, 33L);

        Settings settings = settings(BINS, 0, STEPS);
        Random random = new Random(2);
        assertThat(filtered(settings, blocks(gappy, () -> 10_000), false)).isEqualTo(expected);
        assertThat(filtered(settings, blocks(gappy, () -> 1 + random.nextInt(300)), true))
                .isEqualTo(expected);
        List<Sample> withoutMissing = blocks(gappy, () -> 1).stream()
                .filter(one -> !Double.isNaN(one.value(0)))
                .toList();
        assertThat(filtered(settings, withoutMissing, false)).isEqualTo(expected);
    }

    @Test
    void aShortGapCostsItsOwnLengthHoweverItIsSent() {
        double[] gappy = samples.clone();
        Arrays.fill(gappy, 3072, 3328, Double.NaN);
        Arrays.fill(gappy, 3333, 3340, Double.NaN);
        Arrays.fill(gappy, 5000, 5006, Double.NaN);
        Settings settings = settings(BINS, 0, STEPS);
        Map<Long, Double> whole = filtered(settings, blocks(gappy, () -> 10_000), false);
        assertThat(whole).doesNotContainKeys(24L, 25L).hasSize(expected(samples).size() - 2);

        Random random = new Random(2);
        assertThat(filtered(settings, blocks(gappy, () -> 1 + random.nextInt(20)), true))
                .isEqualTo(whole);
        List<Sample> withoutMissing = blocks(gappy, () -> 1).stream()
                .filter(one -> !Double.isNaN(one.value(0)))
                .toList();
        assertThat(filtered(settings, withoutMissing, false)).isEqualTo(whole);
    }

    @Test
    void aSensorThatFreezesOrIsSwitchedOffLosesTheSameBinsHoweverItIsCut() {
        double[] faulty = Arrays.stream(samples).map(value -> value + 100).toArray();
        Arrays.fill(faulty, 2501, 3500, 0);
        Arrays.fill(faulty, 5003, 6000, 100.5);
        Settings settings = settings(BINS, 0, STEPS);
        Map<Long, Double> whole = filtered(settings, blocks(faulty, () -> 10_000), false);
        assertThat(whole).doesNotContainKeys(20L, 27L, 40L, 46L).containsKeys(19L, 33L, 38L, 52L);
        assertThat(whole.values()).allMatch(ratio -> ratio < 4);

        Random random = new Random(2);
        assertThat(filtered(settings, blocks(faulty, () -> 1 + random.nextInt(40)), true))
                .isEqualTo(whole);
    }

    @Test
    void aStepAcrossAGapIsNoPeak() {
        double[] shifted = samples.clone();
        Arrays.fill(shifted, 3072, 3100, Double.NaN);
        Arrays.setAll(shifted, i -> shifted[i] + (i > 3072 ? 50 : 0));
        assertThat(filtered(settings(BINS, 0, STEPS), blocks(shifted, () -> 100), false)
                        .values())
                .allMatch(ratio -> ratio < 4);
    }

    @Test
    void aHeldValueThatWouldRingIsNotUsed() {
        double[] swell = samples.clone();
        Arrays.setAll(swell, i -> samples[i] + 1000 * Math.sin(i / 30.0));
        Arrays.fill(swell, 3110, 3115, Double.NaN);
        Map<Long, Double> bins = filtered(settings(BINS, 0, STEPS), blocks(swell, () -> 100), false);
        assertThat(bins.get(24L)).isLessThan(4);
        assertThat(expected(swell).get(24L)).isGreaterThan(7);
    }

    @Test
    void blocksThatRepeatOverlapOrComeOutOfOrderWithinTheGraceChangeNothing() {
        List<Sample> feed = new ArrayList<>(blocks(samples, () -> 100));
        Collections.swap(feed, 0, 1);
        Collections.swap(feed, 20, 23);
        feed.add(30, feed.get(27));
        feed.add(41, block(samples, 3950, 4050));
        assertThat(filtered(settings(BINS, 4, STEPS), feed, true)).isEqualTo(expected(samples));
    }

    @Test
    void withoutBinsEverySampleIsATick() {
        Map<Long, Double> ticks = filtered(
                settings(new Grid.Rate(BigDecimal.valueOf(1024)), 0, "diff,abs"), blocks(samples, () -> 999), false);
        assertThat(ticks).hasSize(samples.length - 1).containsEntry(5000L, Math.abs(samples[5000] - samples[4999]));
    }

    @Test
    void aChangedFilterStartsAfreshAndSaysSo() {
        Rig rig = new Rig(settings(BINS, 0, STEPS));
        IntStream.range(0, 2)
                .forEach(stream -> rig.send(stream, List.of(block(samples, 0, 2048), block(samples, 2048, 4096))));
        assertThat(rig.status().filled()).isEqualTo(20);

        rig.restart(settings(BINS, 0, "rms:250ms"));
        rig.restart();
        IntStream.range(0, 2).forEach(stream -> rig.send(stream, List.of(block(samples, 4096, 5120))));
        assertThat(rig.heard.notices).singleElement().asString().startsWith("The filter of A and B changed");
        assertThat(rig.status().filled()).isEqualTo(5);
    }

    @Test
    void aFilterThatSettlesAtTheStartIsWarmingUp() {
        Rig rig = new Rig(settings(BINS, 0, "rms:6s"));
        IntStream.range(0, 2)
                .forEach(stream -> rig.send(stream, List.of(block(samples, 0, 2048), block(samples, 2048, 4096))));
        assertThat(rig.status().state()).isEqualTo(State.WARMING);
        assertThat(rig.status().message()).endsWith("The filter is settling.");
    }

    @Test
    void aRecordWithoutASuitableRateIsRejected() {
        Rig rig = new Rig(settings(BINS, 0, STEPS));
        Time zero = new Time(0, Time.Notation.SECONDS, 0);
        assertThat(rig.accept(0, Sample.at(zero, 1))).isFalse();
        assertThat(rig.accept(0, Sample.at(zero, SampleRate.of(400), new double[3])))
                .isFalse();
        assertThat(rig.heard.refusedX).extracting(Heard.Refusal::reason).containsOnly(Rejection.RATE);
        assertThat(rig.heard.refusedX.get(0).detail()).contains("--sample-rate");
        assertThat(rig.heard.refusedX.get(1).detail()).contains("200 Hz is not below half the sample rate of 400 Hz");
    }
}
