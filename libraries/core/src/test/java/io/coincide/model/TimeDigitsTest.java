package io.coincide.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Holds the fast arithmetic to {@code BigDecimal} and {@code DateTimeFormatter}. */
class TimeDigitsTest {
    private static final int[] DECIMALS = {9, 6, 3, 0, -3};

    private final SplittableRandom random = new SplittableRandom(1);

    private long[] times() {
        LongStream drawn = LongStream.generate(() -> {
            long time = random.nextLong() >> (random.nextBoolean() ? 0 : random.nextInt(Long.SIZE));
            return time - time % (long) Math.pow(10, random.nextInt(13));
        });
        return LongStream.concat(LongStream.of(0, 1, -1, Long.MAX_VALUE, Long.MIN_VALUE), drawn.limit(10_000))
                .toArray();
    }

    @Test
    void timesAreWrittenAsJavaWritesThem() {
        for (long nanos : times()) {
            int decimals = DECIMALS[random.nextInt(DECIMALS.length)];
            assertThat(TimeDigits.decimal(nanos, decimals))
                    .isEqualTo(BigDecimal.valueOf(nanos, decimals)
                            .stripTrailingZeros()
                            .toPlainString());
            int offset = random.nextInt(-1, 2) * (random.nextBoolean() ? 19_800 : random.nextInt(64_801));
            assertThat(TimeDigits.iso(nanos, offset))
                    .isEqualTo(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                            Instant.ofEpochSecond(0, nanos).atOffset(ZoneOffset.ofTotalSeconds(offset))));
        }
    }

    @Test
    void theUsualDecimalsAreTaken() {
        assertThat(TimeDigits.nanos("1772366400.123456789", 9)).isEqualTo(1_772_366_400_123_456_789L);
        assertThat(TimeDigits.nanos("1.12625946242E9", 9)).isEqualTo(1_126_259_462_420_000_000L);
        assertThat(TimeDigits.nanos("-1500", 6)).isEqualTo(-1_500_000_000);
    }

    @Test
    void whateverIsTakenIsExact() {
        int taken = 0;
        for (long nanos : times()) {
            StringBuilder text = new StringBuilder(Long.toString(nanos));
            for (int more = random.nextInt(4); more > 0; more--) {
                text.insert(random.nextInt(text.length() + 1), "...EE-+e09 ".charAt(random.nextInt(11)));
            }
            int decimals = DECIMALS[random.nextInt(DECIMALS.length)];
            long fast = TimeDigits.nanos(text.toString(), decimals);
            if (fast != TimeDigits.NONE) {
                taken++;
                assertThat(BigDecimal.valueOf(fast, decimals)).isEqualByComparingTo(text.toString());
            }
        }
        assertThat(taken).isBetween(1000, 9000);
    }
}
