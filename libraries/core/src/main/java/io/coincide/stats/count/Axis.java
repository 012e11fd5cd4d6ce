package io.coincide.stats.count;

import io.coincide.stats.Branchless;
import io.coincide.stats.Extreme;
import io.coincide.stats.Statistic;
import java.util.Arrays;
import java.util.Deque;

/**
 * One side's features, sorted so that ψ grows along each list.
 *
 * <pre>
 *                  main                 negative
 * sum, min, rank   every f              nothing
 * product          every f ≥ 0          |f| of every f &lt; 0
 * quadrature       every |f|            |f| of every f &lt; 0, which only ranks need
 * </pre>
 */
final class Axis {
    final SortedValues main;
    final SortedValues negative;
    private final Statistic statistic;
    private final boolean byMagnitude;

    Axis(Statistic statistic, int leafSize, Deque<double[]> spareLeaves) {
        this.statistic = statistic;
        byMagnitude = statistic == Statistic.PRODUCT || statistic == Statistic.QUADRATURE;
        main = new SortedValues(leafSize, spareLeaves);
        negative = new SortedValues(leafSize, spareLeaves);
    }

    void load(double[] features, int length) {
        double[] sorted = Arrays.copyOf(features, length);
        Arrays.sort(sorted);
        int negatives = byMagnitude ? Branchless.search(sorted, 0, length, Statistic.SUM, 0, Branchless.bar(0)) : 0;
        for (int low = 0, high = negatives - 1; low <= high; low++, high--) {
            double magnitude = -sorted[low];
            sorted[low] = -sorted[high];
            sorted[high] = magnitude;
        }
        negative.load(sorted, 0, negatives);
        if (statistic == Statistic.QUADRATURE) {
            Arrays.sort(sorted);
            main.load(sorted, 0, length);
        } else {
            main.load(sorted, negatives, length);
        }
    }

    void add(double feature) {
        if (!byMagnitude || feature >= 0) {
            main.add(feature);
            return;
        }
        negative.add(-feature);
        if (statistic == Statistic.QUADRATURE) {
            main.add(-feature);
        }
    }

    void remove(double feature) {
        if (!byMagnitude || feature >= 0) {
            main.remove(feature);
            return;
        }
        negative.remove(-feature);
        if (statistic == Statistic.QUADRATURE) {
            main.remove(-feature);
        }
    }

    void replace(double old, double feature) {
        if (byMagnitude) {
            remove(old);
            add(feature);
        } else {
            main.replace(old, feature);
        }
    }

    /** How many features are at least this one. */
    int rank(double feature) {
        if (!byMagnitude) {
            return main.atLeast(feature);
        }
        if (statistic == Statistic.PRODUCT) {
            return feature >= 0 ? main.atLeast(feature) : main.size() + negative.atMost(-feature);
        }
        return feature >= 0
                ? main.atLeast(feature) - negative.atLeast(feature)
                : main.size() - negative.size() + negative.atMost(-feature);
    }

    /** There must be a feature. */
    Extreme extreme() {
        SortedValues list = negative.size() > 0 && (main.size() == 0 || last(negative) > last(main)) ? negative : main;
        return new Extreme(last(list), list.atLeast(last(list)));
    }

    private static double last(SortedValues list) {
        return list.get(list.size() - 1);
    }

    /** Under product, the list that holds this feature's magnitude. */
    SortedValues withSignOf(double feature) {
        return feature >= 0 ? main : negative;
    }

    long bytes() {
        return 32 + main.bytes() + negative.bytes();
    }
}
