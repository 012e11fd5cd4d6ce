package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TopicsAndKeysTest {
    @Test
    void thePrefixGetsADashUnlessItBringsItsOwnMark() {
        assertThat(Topics.DEFAULT.output(Output.SCORES)).isEqualTo("coincidence-scores");
        assertThat(new Topics("a", "b", "lab.").output(Output.ALERTS)).isEqualTo("lab.alerts");
        assertThat(new Topics("a", "b", "lab-").output(Output.STATUS)).isEqualTo("lab-status");
    }

    @Test
    void topicsThatCannotWorkAreRefused() {
        assertThatThrownBy(() -> new Topics("a", "a", "p")).hasMessageContaining("its own topic");
        assertThatThrownBy(() -> new Topics("a", "p-rejected", "p")).hasMessageContaining("an input and an output");
        assertThatThrownBy(() -> new Topics("a b", "c", "p")).hasMessageContaining("--x-topic");
    }

    @Test
    void keysThatDifferHaveNamesThatDiffer() {
        assertThat(Keys.name(null)).isEqualTo(Keys.name(new byte[0])).isEqualTo("default");
        assertThat(Keys.name("Zürich".getBytes(UTF_8))).isEqualTo("Zürich");
        assertThat(Keys.name(new byte[] {(byte) 0xfe})).isEqualTo("0xfe");
        assertThat(Keys.name(new byte[] {(byte) 0xff})).isEqualTo("0xff");
    }
}
