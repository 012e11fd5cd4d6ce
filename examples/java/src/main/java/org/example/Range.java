package org.example;

import io.coincide.plugin.Plugin;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A plug-in for {@code --feature range}: how far a stretch swings. */
public final class Range implements Plugin.Feature {
    @Override
    public String name() {
        return "range";
    }

    @Override
    public double of(double[] stretch) {
        DoubleSummaryStatistics all = Arrays.stream(stretch).summaryStatistics();
        return all.getMax() - all.getMin();
    }
}
