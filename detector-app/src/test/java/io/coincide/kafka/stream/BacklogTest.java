package io.coincide.kafka.stream;

import static io.coincide.kafka.Feeds.SETTINGS;
import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import io.coincide.streams.spec.ResourceLimits;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The turns, on a clock that moves by a millisecond whenever it is read, which is once for each tick. */
class BacklogTest {
    private static final int BLOCK = 1000;
    private static final Duration NEXT_ROUND = Duration.ofMillis(1);

    private long nanos;

    @AutoClose
    final Rig rig = new Rig(
            SETTINGS,
            Format.JSON,
            false,
            new ResourceLimits(Rig.AMPLE.bytes(), Duration.ofSeconds(1), 10, () -> nanos += 1_000_000));

    private void release(String pair) {
        for (String topic : Topics.DEFAULT.inputs()) {
            rig.send(topic, pair, "{'tick': 0, 'values': [" + "1,".repeat(BLOCK - 1) + "1], 'final': true}");
        }
    }

    /** The pair of each new score. */
    private List<String> scored() {
        return rig.read(Topics.DEFAULT.output(Output.SCORES)).stream()
                .map(record -> Keys.name(record.key()))
                .toList();
    }

    @Test
    void aRecordGetsOneTurnAndARoundIsSharedEqually() {
        release("a");
        release("b");
        assertThat(scored()).containsExactly("aaaaabbbbb".split(""));

        rig.pass(NEXT_ROUND);
        assertThat(String.join("", scored())).matches("(aaaaabbbbb){8,20}(aaaaa)?");
        assertThat(rig.scoredTicks()).last().isEqualTo(BLOCK - 1L);
        assertThat(rig.ticksScored()).isEqualTo(2 * BLOCK);
    }

    @Test
    void afterARoundTheBacklogRestsForAsLongButOnlyWhileRecordsCome() {
        release("big");
        rig.pass(NEXT_ROUND);
        scored();

        rig.feed("small", 0, 1, X, Y);
        rig.pass(NEXT_ROUND);
        assertThat(scored()).containsExactly("small");

        rig.pass(NEXT_ROUND);
        assertThat(scored()).as("without records").containsOnly("big");

        nanos += Duration.ofMillis(250).toNanos();
        rig.feed("small", 1, 2, X, Y);
        rig.pass(NEXT_ROUND);
        assertThat(scored()).as("after the rest").startsWith("small", "big");
    }
}
