package io.coincide.detector.score;

import io.coincide.detector.settings.PluginException;
import io.coincide.plugin.Plugin;

/**
 * The paper's Ψ<sub>i,j</sub> in full, for a ψ about which nothing is known. A new pair of stretches replaces one row
 * and one column, so a tick costs 2n − 1 calls of the plug-in, and a count costs n² comparisons.
 */
final class StretchTable {
    private final Plugin.StretchStatistic plugin;
    private final double[][] xs;
    private final double[][] ys;
    private final double[][] psi;
    private long added;

    StretchTable(Plugin.StretchStatistic plugin, int capacity) {
        this.plugin = plugin;
        xs = new double[capacity][];
        ys = new double[capacity][];
        psi = new double[capacity][];
    }

    void add(double[] x, double[] y) {
        int slot = (int) (added++ % psi.length);
        xs[slot] = x;
        ys[slot] = y;
        if (added <= psi.length) {
            psi[slot] = new double[psi.length];
        }
        for (int other = 0; other < size(); other++) {
            psi[slot][other] = evaluate(slot, other);
            if (other != slot) {
                psi[other][slot] = evaluate(other, slot);
            }
        }
    }

    /** The plug-in gets copies, so that one which sorts or scales its arguments does no harm. */
    private double evaluate(int i, int j) {
        return PluginException.guard(plugin, () -> plugin.of(xs[i].clone(), ys[j].clone()));
    }

    double psi(int age) {
        int slot = (int) ((added - 1 - age) % psi.length);
        return psi[slot][slot];
    }

    /** The count among the newest {@code size} stretches, whose slots may wrap around. */
    long count(int age, int size) {
        double observed = psi(age);
        int from = (int) ((added - size) % psi.length);
        int to = Math.min(psi.length, from + size);
        long count = 0;
        for (int i = 0; i < size; i++) {
            double[] row = psi[(from + i) % psi.length];
            count += atLeast(row, from, to, observed) + atLeast(row, 0, size - (to - from), observed);
        }
        return count;
    }

    private static int atLeast(double[] row, int from, int to, double observed) {
        int count = 0;
        for (int j = from; j < to; j++) {
            count += row[j] >= observed ? 1 : 0;
        }
        return count;
    }

    long bytes() {
        return added == 0 ? 0 : 8L * size() * (psi.length + 2L * xs[0].length + 8);
    }

    private int size() {
        return (int) Math.min(added, psi.length);
    }
}
