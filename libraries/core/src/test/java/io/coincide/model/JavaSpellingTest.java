package io.coincide.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JavaSpellingTest {
    @Test
    void settingsBecomeCalls() {
        assertThat(JavaSpelling.of(
                        Setting.SYNC_EVERY.of(10) + ", " + Setting.FAR.of("1/day") + " or " + Setting.BIN + "."))
                .isEqualTo("syncEvery(10), far(\"1/day\") or bin().");
    }

    @Test
    void otherTextStays() {
        String text = "The stream --north, or '--window', or a--bin, or --binary.";

        assertThat(JavaSpelling.of(text)).isEqualTo(text);
    }
}
