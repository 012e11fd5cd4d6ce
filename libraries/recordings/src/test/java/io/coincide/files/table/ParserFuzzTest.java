package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.files.table.cell.NumberColumn;
import io.coincide.files.table.cell.NumberSyntax;
import io.coincide.files.table.cell.ValueColumn;
import io.coincide.files.table.time.DateColumn;
import io.coincide.files.table.time.DateTimeParts;
import io.coincide.files.table.time.DateTimeSyntax;
import io.coincide.files.table.time.TimeColumn;
import io.coincide.model.Progress;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The parsers against the JDK's formatters and against their own slow paths, on seeded random input. */
class ParserFuzzTest extends Reading {
    private static final String NOISE = "0123456789011..,,--+::/ eETZ\"#;\t\n\r(){}[]'$x\u00a0\u2212";

    private final Random random = new Random(20_251_217);

    private String mutate(String text) {
        StringBuilder out = new StringBuilder(text);
        for (int edits = random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(out.length() + 1);
            String insert = random.nextInt(4) == 0 ? "" : String.valueOf(NOISE.charAt(random.nextInt(NOISE.length())));
            out.replace(at, at + random.nextInt(2), insert);
        }
        return out.toString();
    }

    private OffsetDateTime anyTime() {
        return Instant.ofEpochSecond(random.nextLong(-9_100_000_000L, 9_100_000_000L), random.nextInt(1_000_000_000))
                .atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57)));
    }

    @Test
    void numbersOfEveryLocaleComeBackAsTheyWere() {
        for (String tag : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE")) {
            DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.forLanguageTag(tag));
            DecimalFormat format = new DecimalFormat("#,##0.############", symbols);
            ValueColumn numbers = new ValueColumn(new NumberColumn(symbols.getDecimalSeparator()), List.of(), "");
            for (int i = 0; i < 5000; i++) {
                BigDecimal number = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(13));
                String text = format.format(number);
                assertThat(numbers.value(text, 1)).as(text).isEqualTo(Double.parseDouble(number.toString()));
            }
        }
    }

    @Test
    void everyDoubleComesBackBitForBit() {
        ValueColumn numbers = new ValueColumn(new NumberColumn(null), List.of(), "");
        for (int i = 0; i < 20_000; i++) {
            double value = Math.scalb(random.nextDouble() - 0.5, random.nextInt(-1080, 230));
            assertThat(Double.valueOf(numbers.value(Double.toString(value), 1))).isEqualTo(Double.valueOf(value));
        }
    }

    @Test
    void whatPassesForANumberIsPlainAndKeepsItsDigits() {
        List<String> seeds = List.of("1,234.5", "-1.234,5", "12,34,567", "1.5e-3", "(12)", "5", "1 234");
        int accepted = 0;
        for (int i = 0; i < 50_000; i++) {
            String text = mutate(seeds.get(i % seeds.size()));
            String plain = new NumberColumn(null).plain(text, 1);
            assertThat(plain).as(text).isEqualTo(NumberSyntax.anyReading(text));
            if (plain != null) {
                accepted++;
                assertThat(plain).as(text).matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
                assertThat(plain.replaceAll("\\D", "")).isEqualTo(text.replaceAll("\\D", ""));
            }
        }
        assertThat(accepted).isBetween(10_000, 40_000);
    }

    @Test
    void isoTimesMeanTheSameWhenReadAsCustomaryOnes() {
        int taken = 0;
        for (int i = 0; i < 50_000; i++) {
            OffsetDateTime time = anyTime();
            String text =
                    mutate(i % 2 == 0 ? time.toString() : time.toLocalDateTime().toString());
            DateTimeParts general = DateTimeSyntax.customary(text, 1, new DateColumn());
            DateTimeParts fast = DateTimeSyntax.iso(text);
            // Only ISO-8601 has offsets with seconds.
            if (fast != null && !text.matches(".*:.*[+-]\\d\\d:?\\d\\d:?\\d\\d")) {
                taken++;
                assertThat(fast).as(text).isEqualTo(general);
            }
        }
        assertThat(taken).isGreaterThan(10_000);
    }

    @Test
    void formattedTimesComeBackToTheNanosecond() {
        List<String> patterns = List.of(
                "uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSSXXX",
                "d/M/uuuu H:mm:ss,SSSSSSSSS xx",
                "EEEE, MMMM d, uuuu h:mm:ss.SSSSSSSSS a O",
                "uuuuMMdd'T'HHmmss.SSSSSSSSSX");
        for (String pattern : patterns) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
            TimeColumn times = new TimeColumn(layout("format=day-first"), new NumberColumn(null), "time", List.of(), 1);
            for (int i = 0; i < 5000; i++) {
                OffsetDateTime time = anyTime();
                assertThat(times.read(format.format(time), 1)).isEqualTo(Time.of(time));
            }
        }
    }

    @Test
    void aDamagedFileIsReadInFullOrRefusedOnOpening() {
        List<String> seeds = List.of(
                "time,value\n1.5,2\n2.5,NA\n3.5,\"1,234.5\"\n",
                "Title\nDate;v\n01/02/24 10:00;1,5\n13/02/24 10:00;2,5\n",
                "# tick v\n1 2\n3 4\n",
                "1\n2\n",
                "{\"tick\":1,\"values\":[1,2]}\n{\"tick\":3,\"value\":{\"a\":1}}\n");
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            String text = mutate(seeds.get(i % seeds.size()));
            TableRecording recording;
            try {
                recording = open(file("x.csv", text), layout(), Progress.NONE);
            } catch (UsageException e) {
                refused++;
                assertThat(e.getMessage()).as(text).contains("x.csv").doesNotContain("\n");
                continue;
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
            assertThat(show(recording).split(" ")).as(text).hasSize((int) recording.size());
        }
        assertThat(refused).isBetween(150, 1350);
    }
}
