package io.coincide.detector.filter;

import io.coincide.result.Match;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A correlation and the template that gave it, in one double. The correlation is rounded to 2⁻²⁴, and a <i>tag</i> in
 * the 22 bits below that is taken off: the template's number, and a part of the templates' checksum. Bins, stretches
 * and events only ever pick one value out of several, so the tag reaches the alert with no state of its own.
 */
public final class Likeness {
    /** Adding this leaves no bit below 2⁻²⁴. */
    private static final double ROUNDER = 0x1.8p28;

    private static final double TAG_UNIT = 0x1p-46;
    private static final int TAGS = 1 << 22;

    /** A match with the template's own samples is at least this good, even if the filter began elsewhere. */
    private static final double OWN = 0.9;

    /** Times below this, about three years, may count from the start of each recording. */
    private static final long OWN_CLOCK = 100_000_000_000_000_000L;

    private Likeness() {}

    static double tag(Templates templates, int template) {
        return (firstTag(templates) + template) * TAG_UNIT;
    }

    private static int firstTag(Templates templates) {
        return (int) (templates.id() % (TAGS - Templates.MAX_TEMPLATES));
    }

    static double of(double correlation, double tag) {
        return ((correlation + ROUNDER) - ROUNDER) - tag;
    }

    /**
     * What an event matched: the template that was cut at its time, or else the one with the largest sum of
     * correlations. Null if the values come from other templates, as after a restart with new ones.
     *
     * @param values one for each stream, and NaN if it is absent
     * @param first the time of the event's first tick, in nanoseconds
     */
    public static @Nullable Match match(Templates templates, double[] values, long first, long last) {
        double[] sums = new double[templates.all().size()];
        int[] counts = new int[sums.length];
        Arrays.stream(values).filter(Double::isFinite).forEach(value -> {
            int template = Math.floorMod((long) (-value / TAG_UNIT), TAGS) - firstTag(templates);
            if (template >= 0 && template < sums.length) {
                sums[template] += value;
                counts[template]++;
            }
        });
        Match best = null;
        double bestSum = Double.NEGATIVE_INFINITY;
        double lobes = (double) templates.sideLobes();
        for (int i = 0; i < sums.length; i++) {
            Template template = templates.all().get(i);
            double correlation = sums[i] / counts[i];
            boolean itself = (double) template.stamp() >= (double) first - lobes
                    && (double) template.stamp() <= (double) last + lobes
                    && (Math.abs(template.stamp()) > OWN_CLOCK || correlation >= OWN);
            double rank = sums[i] + (itself ? 2 * values.length : 0);
            if (counts[i] > 0 && rank > bestSum) {
                best = new Match(template.name(), Math.rint(1000 * correlation) / 1000, itself);
                bestSum = rank;
            }
        }
        return best;
    }
}
