package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.simulate.ResettingWalk;
import io.coincide.stats.Statistic;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Independent streams, on which every alert is false. */
class FalseAlarmTest {
    private static final double ALPHA = 1e-4;

    private final Detector detector = new Detector(
            "pair",
            new Settings(
                    new Alignment(new Grid.Exact(), 0, Alignment.Missing.SKIP),
                    Preparation.NONE,
                    new Evidence(0, Statistic.SUM),
                    1000,
                    ALPHA,
                    1,
                    new Reporting(Reporting.Emit.DETECTIONS, 0, 0, SyncStatistic.Standard.CORRELATION)),
            new Listener() {});
    private long tick;

    private Status feed(int ticks, DoubleSupplier x, DoubleSupplier y) {
        for (long end = tick + ticks; tick < end; tick += 500) {
            for (Side side : Side.values()) {
                double[] block =
                        DoubleStream.generate(side == Side.X ? x : y).limit(500).toArray();
                detector.accept(side.ordinal(), Sample.at(tick, block), () -> new byte[0]);
            }
            detector.stepAll();
        }
        return detector.status(Silence.NONE);
    }

    private static DoubleSupplier walk(double rho, long seed) {
        return new ResettingWalk(rho, seed)::next;
    }

    @ParameterizedTest
    @CsvSource({"0.01, SUSPECT, 40, 110", "0.05, SUSPECT, 4, 12", "0.5, OK, 0.7, 2", "1, OK, 0.5, 1.7"})
    void confirmedEventsStayUnderTicksTimesAlphaWhateverTheRealTimeExcess(
            double rho, State state, double least, double most) {
        Status status = feed(600_000, walk(rho, 1), walk(rho, 2));
        double expected = (double) status.tested() * ALPHA;
        assertThat((double) status.detections() / expected).isBetween(least, most);
        assertThat((double) status.confirmed()).isPositive().isLessThan(expected + 2 * Math.sqrt(expected));
        assertThat(status.state()).isEqualTo(state);
        assertThat(status.suspectTicks() > 0).isEqualTo(state == State.SUSPECT);
    }

    @Test
    void theWarningNamesTheSideAndTheRemediesAndGoesWhenTheDataMends() {
        Status drifting = feed(40_000, walk(1, 3), walk(0.01, 4));
        assertThat(drifting.state()).isEqualTo(State.SUSPECT);
        assertThat(drifting.message()).contains("Y reaches", "--window", "--transform diff", "confirmed alerts");
        assertThat(drifting.streams().get(0).tail()).isCloseTo(1, withinPercentage(20));
        Status mended = feed(22_000, walk(1, 5), walk(1, 6));
        assertThat(mended.state()).isEqualTo(State.OK);
        assertThat(mended.tailWarning()).isNull();
    }

    @Test
    void aPlainTrendIsSuspectWithinTwoWindowsOfTests() {
        double[] level = {0};
        Status status = feed(3000, () -> level[0]++, () -> level[0]++);
        assertThat(status.state()).isEqualTo(State.SUSPECT);
        // Every tick is a new high, where 10 in 1,000 should be among the top 10.
        assertThat(status.tailEstimate()).isCloseTo(100 * 100, withinPercentage(0.01));
    }

    @Test
    void oneLongLoudEventIsNoFailedAssumption() {
        feed(6000, walk(1, 7), walk(1, 8));
        DoubleSupplier noise = walk(1, 11);
        feed(500, () -> 50 * noise.getAsDouble(), () -> 50 * noise.getAsDouble());
        assertThat(feed(25_000, walk(1, 9), walk(1, 10)).suspectTicks()).isZero();
    }
}
