package io.coincide.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.detector.settings.Alignment;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PlaybackTest implements SampleSink {
    private final List<String> sent = new ArrayList<>();
    private Sample last;

    @Override
    public void send(int stream, Sample sample) {
        last = sample;
        sent.add("XYZ".charAt(stream) + "" + sample.tick() + "+" + sample.size() + (sample.closes() ? "." : ""));
    }

    /** Ends the playback at its first real pause. */
    @Override
    public void idle(Duration time) {
        if (!time.isZero()) {
            throw new CancellationException("asked for " + Math.round(time.toMinutes() / 60.0) + " hours");
        }
    }

    private Playback playback(Grid grid, double speed, int block) {
        return new Playback(new Alignment(grid, 0, Alignment.Missing.SKIP), speed, block, this);
    }

    private static Supplier<Sample> ticks(long... ticks) {
        Deque<Sample> samples = new ArrayDeque<>();
        for (long tick : ticks) {
            samples.add(Sample.at(tick, 1));
        }
        samples.add(samples.removeLast().closing());
        return samples::poll;
    }

    @Test
    void aBlockEndsAtItsSizeAGapARepeatAndTheEnd() {
        long played = playback(new Grid.Exact(), 0, 3).play(List.of(ticks(1, 2, 3, 4, 6, 7, 7), ticks(2, 3)));
        assertThat(played).isEqualTo(9);
        assertThat(sent).containsExactly("X1+3", "Y2+2.", "X4+1", "X6+2", "X7+1.");
    }

    @Test
    void samplesWithARateShareABlockOnlyWhereItSpacesThemRightAndKeepTheEndMark() {
        SampleRate rate = SampleRate.of(10);
        Deque<Sample> samples = new ArrayDeque<>();
        for (long millis : new long[] {0, 100, 200, 1000, 1100}) {
            samples.add(Sample.at(Time.of(millis, Time.Notation.MILLISECONDS), rate, new double[] {1}));
        }
        samples.add(samples.removeLast().ending());
        playback(new Grid.Rate(BigDecimal.ONE), 0, 8).play(List.of(ticks(0), ticks(0), samples::poll));
        assertThat(sent).containsExactly("X0+1.", "Y0+1.", "Znull+3", "Znull+2.");
        assertThat(last.rate()).isEqualTo(rate);
        assertThat(last.ends()).isTrue();
    }

    @Test
    void atASetSpeedALongBlockIsSentASecondAtATime() {
        Sample block = Sample.at(Time.of(0, Time.Notation.SECONDS), SampleRate.of(10), new double[864]);
        Playback live = playback(new Grid.Rate(BigDecimal.ONE), 1e-6, 1);
        assertThatThrownBy(() -> live.play(List.of(block::closing))).hasMessage("asked for 28 hours");
        assertThat(sent).containsExactly("Xnull+1");
    }

    @Test
    void theSpeedDividesTheTimeBetweenTicksWhichMustHaveADuration() {
        Playback twice = playback(new Grid.Rate(BigDecimal.TEN), 2, 1);
        assertThatThrownBy(() -> twice.play(List.of(ticks(5, 360_005), ticks(5))))
                .hasMessage("asked for 5 hours");
        assertThat(sent).containsExactly("X5+1", "Y5+1.");
        assertThatThrownBy(() -> playback(new Grid.Exact(), 2, 1).play(List.of(ticks(1), ticks(1))))
                .hasMessageContaining("give --rate");
    }
}
