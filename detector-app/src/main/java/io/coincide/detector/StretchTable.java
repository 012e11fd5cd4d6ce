package io.coincide.detector;

import io.coincide.detector.settings.PluginException;
import io.coincide.plugin.Plugin;
import java.util.Arrays;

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

    void add(double[] x, double[] y, int from, int length) {
        int slot = (int) (added++ % psi.length);
        xs[slot] = Arrays.copyOfRange(x, from, from + length);
        ys[slot] = Arrays.copyOfRange(y, from, from + length);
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

    long count(int age) {
        double observed = psi(age);
        int size = size();
        long count = 0;
        for (int i = 0; i < size; i++) {
            double[] row = psi[i];
            for (int j = 0; j < size; j++) {
                count += row[j] >= observed ? 1 : 0;
            }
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
