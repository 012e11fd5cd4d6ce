package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Noise;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.result.Alert;
import io.coincide.result.Match;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code auto} and templates inside the detector, on red noise with lines. */
class SearchTest {
    /** A sample does not last a whole number of nanoseconds. */
    private static final SampleRate RATE = SampleRate.of(1024);

    private static final int SPAN = 256;
    private static final long BIN = 5_000_000;
    private static final int[] EVENTS = {4096, 7000, 9500};

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<String> notes = new ArrayList<>();

    private double[][] noise(int streams, int length) {
        return IntStream.range(0, streams)
                .mapToObj(stream -> Noise.redWithLines(random, length))
                .toArray(double[][]::new);
    }

    /** Three streams, each with its own delay and shape. The first event is strong, and the others as the noise. */
    private double[][] recording() {
        double[][] streams = noise(3, 12_000);
        for (int stream = 0; stream < streams.length; stream++) {
            SplittableRandom shape = new SplittableRandom(stream);
            for (int i = 0; i < 180; i++) {
                double value = shape.nextGaussian();
                for (int event : EVENTS) {
                    streams[stream][event + 30 * stream + i] += (event == EVENTS[0] ? 10 : 0.8) * value;
                }
            }
        }
        return streams;
    }

    private static Time time(long sample) {
        return new Time(RATE.start(sample), Time.Notation.SECONDS, 0);
    }

    private static List<Sample> blocks(double[] values, IntSupplier size) {
        List<Sample> blocks = new ArrayList<>();
        for (int from = 0, to; from < values.length; from = to) {
            to = Math.min(values.length, from + size.getAsInt());
            Sample block = Sample.at(time(from), RATE, Arrays.copyOfRange(values, from, to));
            blocks.add(to == values.length ? block.ending() : block);
        }
        return blocks;
    }

    private static List<Supplier<@Nullable Sample>> suppliers(double[][] streams) {
        return Arrays.stream(streams)
                .<Supplier<@Nullable Sample>>map(values -> {
                    Iterator<Sample> blocks = blocks(values, () -> 1000).iterator();
                    return () -> blocks.hasNext() ? blocks.next() : null;
                })
                .toList();
    }

    private static Alignment alignment(PerStream<Filter> filters) {
        return Networks.with(
                new Grid.Bin(BIN, Aggregate.MAX), 0, 0, Alignment.OnRewind.REJECT, new Sampling(null, filters));
    }

    private Templates cut(double[][] streams, int... starts) {
        List<SampleRate> rates = Collections.nCopies(streams.length, RATE);
        Filter filter = Templates.usualFilter(RATE.start(SPAN), rates);
        List<TemplateCutter.Span> spans = IntStream.of(starts)
                .mapToObj(start -> new TemplateCutter.Span(time(start), time(start + SPAN)))
                .toList();
        return new TemplateCutter(Networks.names(streams.length), alignment(PerStream.all(filter)), rates)
                .cut(suppliers(streams), spans, null, notes::add);
    }

    private static PerStream<Filter> matching(Templates templates) {
        return Sampling.matching(templates, List.copyOf(templates.sources().keySet()));
    }

    private static Settings settings(int streams, PerStream<Filter> filters, double alpha) {
        Alignment alignment = alignment(filters);
        return new Settings(
                new Network(Networks.names(streams)),
                alignment,
                Preparation.NONE,
                Evidence.vote(2),
                1000,
                alpha,
                Math.max(3, alignment.sideLobes()),
                Settings.Confirm.ANY,
                Reporting.EVERY_TICK);
    }

    private static Heard scan(double[][] streams, PerStream<Filter> filters, double alpha) {
        Heard heard = new Heard();
        new Detector("pair", settings(streams.length, filters, alpha), heard).run(suppliers(streams));
        return heard;
    }

    private static Match match(Alert alert) {
        return Objects.requireNonNull(alert.match());
    }

    private static void assertAt(List<Alert> alerts, int... samples) {
        assertThat(alerts).hasSize(samples.length);
        for (int i = 0; i < samples.length; i++) {
            assertThat(alerts.get(i).peakTick()).isCloseTo(RATE.start(samples[i]) / BIN, within(2L));
        }
    }

    @Test
    void aTemplateFindsItsWeakRepeatsWhereTheyBeginAndItselfIsNoEvidence() {
        double[][] streams = recording();

        Heard heard = scan(streams, matching(cut(streams, EVENTS[0])), 2e-5);

        List<Alert> confirmed = heard.at(Alert.Stage.CONFIRMED);
        assertAt(confirmed, EVENTS);
        assertThat(match(confirmed.get(0))).isEqualTo(new Match("4..4.25", 1, true));
        assertThat(match(confirmed.get(1)).correlation()).isBetween(0.3, 0.8);
        assertThat(heard.alerts)
                .allMatch(alert -> match(alert).itself()
                        == alert.id().equals(confirmed.get(0).id()));
    }

    @Test
    void onAnotherRecordingWithTheSameClockAMatchAtTheTemplatesTimeIsEvidence() {
        int late = EVENTS[1] - EVENTS[0];
        double[][] other = Arrays.stream(recording())
                .map(values -> Arrays.copyOfRange(values, late, late + 6000))
                .toArray(double[][]::new);

        List<Alert> confirmed =
                scan(other, matching(cut(recording(), EVENTS[0])), 1e-4).at(Alert.Stage.CONFIRMED);

        assertAt(confirmed, 2 * EVENTS[0] - EVENTS[1], EVENTS[0]);
        assertThat(match(confirmed.get(1)).itself()).isFalse();
    }

    @Test
    void templatesThatBeginAtDifferentPointsOfAnEventFindEachEventOnce() {
        double[][] streams = recording();

        Heard heard = scan(streams, matching(cut(streams, EVENTS[0] + 40, EVENTS[0] - 60)), 2e-5);

        assertAt(
                heard.at(Alert.Stage.CONFIRMED),
                IntStream.of(EVENTS).map(at -> at - 60).toArray());
    }

    @Test
    void aTemplateLeavesOutAStreamInWhichItHasAGap() {
        double[][] streams = recording();
        Arrays.fill(streams[1], EVENTS[0] + 50, EVENTS[0] + 70, Double.NaN);

        Templates templates = cut(streams, EVENTS[0]);

        assertThat(templates.all().get(0).parts()).containsOnlyKeys("A", "C");
        assertThat(notes).singleElement().asString().contains("4..4.25 leaves out B");
        assertAt(scan(streams, matching(templates), 2e-4).at(Alert.Stage.CONFIRMED), EVENTS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void restartsCutsAndTheWayInWhichGapsAreSentChangeNoBit(boolean templates) {
        double[][] streams = recording();
        Arrays.fill(streams[0], 2000, 2003, Double.NaN);
        Arrays.fill(streams[0], 5000, 5040, Double.NaN);
        Arrays.fill(streams[1], 7500, 9000, Double.NaN);
        PerStream<Filter> filters = templates
                ? matching(cut(streams, EVENTS[0], EVENTS[1] + 20))
                : PerStream.all(Filter.parse("auto:50ms"));
        Heard whole = scan(streams, filters, 1e-3);
        assertThat(whole.at(Alert.Stage.CONFIRMED)).isNotEmpty();

        Rig rig = new Rig(settings(3, filters, 1e-3));
        for (int stream = 0; stream < 3; stream++) {
            for (Sample block : blocks(streams[stream], () -> 1 + random.nextInt(random.nextBoolean() ? 3 : 400))) {
                if (Arrays.stream(block.values()).anyMatch(Sample::usable)) {
                    rig.send(stream, List.of(block));
                }
                if (random.nextInt(3) == 0) {
                    rig.restart();
                }
            }
        }

        assertThat(rig.heard.networkScores).isEqualTo(whole.networkScores);
        assertThat(rig.heard.alerts).isEqualTo(whole.alerts);
        assertThat(rig.heard.refusedX).isEmpty();
    }

    @Test
    void liveAMatchIsToldWithinTwoSpansOfItsEndAndASaveWritesOnlyWhatIsNew() {
        double[][] streams = recording();
        Rig rig = new Rig(settings(3, matching(cut(streams, EVENTS[0])), 2e-5));
        List<List<Sample>> feeds =
                Arrays.stream(streams).map(values -> blocks(values, () -> 8)).toList();

        for (int block = 0; block < 1400; block++) {
            for (int stream = 0; stream < 3; stream++) {
                rig.send(stream, List.of(feeds.get(stream).get(block)));
            }
            if (block > 100) {
                // A match that begins here ends a span later.
                long told = Collections.max(rig.heard.networkTicks()) * BIN;
                assertThat(told).isGreaterThan(RATE.start(8 * (block + 1) - 3 * SPAN));
            }
            if (block % 100 == 50) {
                rig.detector.save();
            } else if (block % 100 == 51) {
                long before = rig.store.bytesWritten;
                rig.detector.save();
                assertThat(rig.store.bytesWritten - before).isLessThan(20_000);
            }
        }
        // The first event comes while the window fills.
        assertAt(rig.heard.at(Alert.Stage.PRELIMINARY), EVENTS[1], EVENTS[2]);
    }

    /** Sends some streams' samples in turn, in blocks of 50. */
    private static void send(Rig rig, double[][] streams, int from, int to, int... senders) {
        for (int at = from; at < to; at += 50) {
            for (int stream : senders) {
                rig.send(stream, List.of(Sample.at(time(at), RATE, Arrays.copyOfRange(streams[stream], at, at + 50))));
            }
        }
    }

    @Test
    void aStreamThatWasGivenUpVotesAgainAndLosesNoRecord() {
        double[][] streams = recording();
        Rig rig = new Rig(settings(3, matching(cut(streams, EVENTS[0])), 2e-5));
        send(rig, streams, 0, 5000, 0, 1, 2);
        send(rig, streams, 5000, 6000, 1, 2);

        rig.detector.giveUp(new Silence(stream -> stream == 0 ? 45_000 : 0, Duration.ofSeconds(30)));
        rig.restart();
        send(rig, streams, 6000, 8000, 1, 2);
        send(rig, streams, 8000, 12_000, 0, 1, 2);

        assertThat(rig.heard.refusedX).isEmpty();
        assertThat(rig.heard.at(Alert.Stage.PRELIMINARY))
                .anyMatch(alert -> alert.agreed().size() == 3 && alert.peakTick() > RATE.start(9000) / BIN);
    }

    @Test
    void aStrayBlockIsRejectedAlthoughResultsTrailTheSamples() {
        double[][] streams = recording();
        Settings settings = settings(3, matching(cut(streams, EVENTS[0])), 2e-5);
        Rig clean = new Rig(settings);
        send(clean, streams, 0, 8000, 0, 1, 2);

        Rig rig = new Rig(settings);
        send(rig, streams, 0, 5000, 0, 1, 2);
        rig.restart();
        rig.send(0, List.of(Sample.at(time(20_000), RATE, new double[] {1, 2})));
        send(rig, streams, 5000, 8000, 0, 1, 2);

        assertThat(rig.heard.refusedX).extracting(Heard.Refusal::reason).containsExactly(Rejection.FUTURE);
        assertThat(rig.heard.networkScores).isEqualTo(clean.heard.networkScores);
    }

    @Test
    void anOutageOfYearsIsPassedOver() {
        double[][] streams = recording();
        Rig rig = new Rig(settings(3, matching(cut(streams, EVENTS[0])), 2e-5));
        send(rig, streams, 0, 3000, 0, 1, 2);
        long later = 1L << 38;

        for (int stream = 0; stream < 3; stream++) {
            for (Sample block : blocks(streams[stream], () -> 500)) {
                long nanos = Objects.requireNonNull(block.time()).nanos() + RATE.start(later);
                rig.send(stream, List.of(block.withTime(time(0).withNanos(nanos))));
            }
        }

        assertThat(rig.heard.at(Alert.Stage.CONFIRMED))
                .extracting(alert -> (alert.peakTick() * BIN - RATE.start(later)) / 500_000_000)
                .containsExactly(8L, 13L, 18L);
    }

    @Test
    void otherTemplatesAfterARestartStartAfresh() {
        double[][] streams = recording();
        Rig rig = new Rig(settings(3, matching(cut(streams, 2000)), 2e-5));
        IntStream.range(0, 3)
                .forEach(i -> rig.send(i, blocks(streams[i], () -> 500).subList(0, 10)));

        rig.restart(settings(3, matching(cut(streams, EVENTS[0])), 2e-5));
        rig.heard.alerts.clear();
        IntStream.range(0, 3)
                .forEach(i -> rig.send(i, blocks(streams[i], () -> 500).subList(10, 24)));

        assertThat(rig.heard.notices).anyMatch(notice -> notice.startsWith("The filter of A, B and C changed"));
        assertThat(rig.heard.alerts)
                .filteredOn(alert -> alert.match() != null)
                .isNotEmpty()
                .allMatch(alert -> match(alert).template().equals("4..4.25"));
    }

    /** The runs are short, so that the time in which all filters have only just started is a large part of each. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"auto:10ms, 3", "auto:10ms, 20", "'whiten:5s,abs', 20", "templates, 3", "templates, 20"})
    void independentStreamsThatStartTogetherConfirmAtMostTicksTimesAlpha(String steps, int streams) {
        double alpha = 3e-3;
        long ticks = 0;
        long confirmed = 0;
        for (int run = 0; run < 30; run++) {
            PerStream<Filter> filters = steps.equals("templates")
                    ? matching(cut(noise(streams, 1600), 600, 1200))
                    : PerStream.all(Filter.parse(steps));
            Heard heard = scan(noise(streams, 3000), filters, alpha);
            ticks += heard.networkScores.size();
            confirmed += heard.at(Alert.Stage.CONFIRMED).size();
        }

        assertThat((double) confirmed).isBetween(1.0, (double) ticks * alpha);
    }
}
