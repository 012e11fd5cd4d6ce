package io.coincide.files.table;

import io.coincide.model.SampleRate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds the sample rate of rising times that are regular but for rounding and gaps. The first steps give a usual one.
 * A step near that is <em>single</em>, a much longer one is a gap, and any other is a stray. The rate is the roundest
 * that the sum of the single steps allows, so times printed to the millisecond still give 256 Hz exactly.
 */
final class Spacing {
    private static final int FIRST_STEPS = 256;
    private static final double TOLERANCE = 0.25;
    private static final int SINGLES_FOR_A_STRAY = 50;

    /** Fewer steps than this may lie near each other by chance. */
    private static final int MIN_UNEVEN_SINGLES = 16;

    private static final double SECOND = 1e9;

    private final long[] firstSteps = new long[FIRST_STEPS];
    private int held = -1;
    private long previous;
    private double usual = Double.NaN;
    private long singles;
    private long gaps;
    private long strays;
    private long sum;
    private long shortest = Long.MAX_VALUE;
    private long longest;

    void add(long nanos) {
        long step = nanos - previous;
        previous = nanos;
        if (held < 0) {
            held = 0;
        } else if (held < FIRST_STEPS && Double.isNaN(usual)) {
            firstSteps[held++] = step;
        } else {
            settle();
            count(step);
        }
    }

    private void settle() {
        if (!Double.isNaN(usual) || held <= 0) {
            return;
        }
        Arrays.sort(firstSteps, 0, held);
        double low = firstSteps[held / 4];
        usual = Arrays.stream(firstSteps, 0, held)
                .filter(step -> step >= low / 2 && step <= low * 1.5)
                .average()
                .orElse(0);
        Arrays.stream(firstSteps, 0, held).forEach(this::count);
    }

    private void count(long step) {
        double ratio = step / usual;
        if (Math.abs(ratio - 1) <= TOLERANCE) {
            singles++;
            sum += step;
            shortest = Math.min(shortest, step);
            longest = Math.max(longest, step);
        } else if (ratio >= 2 - 2 * TOLERANCE) {
            gaps++;
        } else {
            strays++;
        }
    }

    /** Empty unless the times are regular. */
    Optional<SampleRate> rate() {
        settle();
        double hertz = singles * SECOND / (double) sum;
        boolean chance = singles < MIN_UNEVEN_SINGLES && longest - shortest > shortest / 100;
        if (chance || singles < gaps || strays * SINGLES_FOR_A_STRAY > singles || !(hertz >= 1e-8)) {
            return Optional.empty();
        }
        if (shortest == longest) {
            return Optional.of(new SampleRate(1, shortest));
        }
        // Within a run of single steps the roundings cancel, all but those at its ends.
        double error = hertz * (double) (longest - shortest) * Math.sqrt(gaps + strays + 1.0) / (double) sum;
        for (int digits = 1; digits < 16; digits++) {
            for (double round : new double[] {round(hertz, digits), 1 / round(1 / hertz, digits)}) {
                if (Math.abs(round - hertz) <= error) {
                    return Optional.of(SampleRate.of(round));
                }
            }
        }
        return Optional.of(SampleRate.of(hertz));
    }

    private static double round(double number, int digits) {
        return new BigDecimal(number, new MathContext(digits)).doubleValue();
    }
}
