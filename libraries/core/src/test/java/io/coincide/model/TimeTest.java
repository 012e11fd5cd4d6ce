package io.coincide.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.coincide.detector.Scenario;
import io.coincide.model.Time.Notation;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1126259462.423456789          | 1126259462423456789  | 1126259462.423456789
            -0.5                          | -500000000           | -0.5
            1.5e3                         | 1500000000000        | 1500
            .0000000016                   | 2                    | 0.000000002
            -9223372036.854775808         | -9223372036854775808 | -9223372036.854775808
            1970-01-02                    | 86400000000000       | 1970-01-02
            1970-01-01 00:01              | 60000000000          | 1970-01-01T00:01:00Z
            1969-12-31T23:59:59,999999999 | -1                   | 1969-12-31T23:59:59.999999999Z
            1970-01-01T00:00:00-0330      | 12600000000000       | 1970-01-01T00:00:00-03:30
            1970-01-01T00:53:28+00:53:28  | 0                    | 1970-01-01T00:53:28+00:53:28
            19700101T010001.5+01          | 1500000000           | 1970-01-01T01:00:01.5+01:00
            """)
    void aTimeIsReadExactlyAndShownInItsOwnNotation(String text, long nanos, String shown) {
        Time time = Time.parse(text, Notation.SECONDS);
        assertThat(time.nanos()).isEqualTo(nanos);
        assertThat(time).hasToString(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                        | neither ISO-8601 nor a number
            NaN                       | neither ISO-8601 nor a number
            1e99999                   | neither ISO-8601 nor a number
            1e999                     | --time-unit
            1700000000000             | --time-unit
            2023-02-29                | does not exist
            2024-01-01T00:00:00+19:00 | does not exist
            2300-01-01                | outside the years
            """)
    void whatIsNoTimeIsRefusedWithItsCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Time.parse(text, Notation.SECONDS))
                .withMessageContaining(cause);
    }

    @Test
    void everyTimeSurvivesBeingShownAndBeingStored() {
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            long nanos = i < 50 ? Scenario.pick(random, Long.MIN_VALUE, Long.MAX_VALUE) : random.nextLong() >> i % 60;
            Notation notation = Scenario.pick(random, Notation.values());
            int offset = notation == Notation.DATE_TIME ? random.nextInt(2 * 64_800) - 64_800 : 0;
            Time time = new Time(nanos, notation, offset);
            Notation unit = notation.isNumber() ? notation : Notation.SECONDS;
            assertThat(Time.parse(time.toString(), unit).nanos()).isEqualTo(nanos);
            assertThat(Time.ofStyle(nanos, time.style())).isEqualTo(time);
            if (notation == Notation.DATE_TIME) {
                assertThat(OffsetDateTime.parse(time.toString()).toInstant())
                        .isEqualTo(Instant.ofEpochSecond(0, nanos));
            }
        }
    }

    @Test
    void mangledTextIsReadBackUnchangedOrRefusedWithAMessage() {
        Random random = new Random(2);
        String alphabet = "0000112599-+:.,eETZ \t\u0663\0";
        int read = 0;
        for (int i = 0; i < 30_000; i++) {
            StringBuilder text = new StringBuilder(Scenario.pick(
                    random,
                    "2262-04-11T23:47:16.854775807+00:00",
                    "1677-09-21 00:12:43.9999999999",
                    "20150914T095045Z",
                    "2016-02-29",
                    "-9223372036.854775808",
                    "1.5e-300"));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                String put = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
                text.replace(at, at + random.nextInt(2), put.repeat(Scenario.pick(random, 0, 1, 1, 1, 30)));
            }
            Time time;
            try {
                time = Time.parse(text.toString(), Notation.SECONDS);
            } catch (IllegalArgumentException e) {
                assertThat(e).as("%s", text).isExactlyInstanceOf(IllegalArgumentException.class);
                assertThat(e.getMessage()).contains("time");
                continue;
            }
            assertThat(Time.parse(time.toString(), Notation.SECONDS)).isEqualTo(time);
            read++;
        }
        assertThat(read).isGreaterThan(1000);
    }
}
