package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.wire.Output;
import io.coincide.stats.Statistic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** This judges by the order of the scores, and not by the clock. */
@Tag("slow")
class FairnessIT {
    private static final int BACKLOG = 600_000;
    private static final int TICKS = 1000;

    @AutoClose
    final Lab lab = new Lab();

    @Test
    void pairsWithMinutesOfWorkBeforeThemHoldUpNoOther() {
        List<String> slow = Feeds.pairs(3);
        lab.createInputs(2, 2);
        lab.feedGaussian(slow, 0, BACKLOG, 50_000, X, Y);
        for (int tick = 0; tick < TICKS; tick += 100) {
            lab.feed(slow, BACKLOG + tick, BACKLOG + tick + 100, X, Y);
            lab.feed(List.of("quick"), tick, tick + 100, X, Y);
        }
        lab.start(Settings.of(BACKLOG, 1e-9, new Evidence(0, Statistic.SUM)));

        OutputReader scores = lab.follow(Output.SCORES);
        Map<String, Integer> seen = new HashMap<>();
        lab.repeatUntil(
                () -> seen.getOrDefault("quick", 0) == TICKS && seen.keySet().containsAll(slow),
                () -> scores.poll(Duration.ofMillis(100)).forEach(score -> seen.merge(score.pair(), 1, Integer::sum)));
        assertThat(seen.values()).allMatch(count -> count < BACKLOG / 2);
    }
}
