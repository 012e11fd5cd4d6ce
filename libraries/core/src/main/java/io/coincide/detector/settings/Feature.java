package io.coincide.detector.settings;

import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import java.util.Arrays;

/** Reduces one side's stretch w₀…w_Δ to a number. */
public sealed interface Feature {
    /** The feature of the {@code length} samples from index {@code from} on, oldest first. */
    double of(double[] samples, int from, int length);

    String label();

    /** The built-in features. Sums run left to right, afresh each time: a rolling sum drifts and breaks ties. */
    enum Standard implements Feature {
        SUM,
        MAX,
        ENERGY,
        FIRST,
        CENTER,
        NEAREST;

        @Override
        public double of(double[] samples, int from, int length) {
            return switch (this) {
                case SUM -> sum(samples, from, from + length);
                case MAX -> max(samples, from, from + length);
                case ENERGY -> energy(samples, from, from + length);
                case FIRST -> samples[from];
                case CENTER -> samples[from + (length - 1) / 2];
                case NEAREST -> nearest(samples, from, length);
            };
        }

        @Override
        public String label() {
            return Words.of(this);
        }

        private static double sum(double[] samples, int from, int to) {
            double sum = samples[from];
            for (int i = from + 1; i < to; i++) {
                sum += samples[i];
            }
            return sum;
        }

        private static double max(double[] samples, int from, int to) {
            double max = samples[from];
            for (int i = from + 1; i < to; i++) {
                if (samples[i] > max) {
                    max = samples[i];
                }
            }
            return max;
        }

        private static double energy(double[] samples, int from, int to) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += samples[i] * samples[i];
            }
            return sum;
        }

        private static double nearest(double[] samples, int from, int length) {
            int center = from + (length - 1) / 2;
            for (int distance = 0; center + distance < from + length; distance++) {
                if (samples[center + distance] != 0 || (center - distance >= from && samples[center - distance] != 0)) {
                    return length - distance;
                }
            }
            return 0;
        }
    }

    /** A user's feature, which may throw {@link PluginException}. It gets a copy, so it cannot disturb the window. */
    record FromPlugin(Plugin.Feature plugin) implements Feature {
        @Override
        public double of(double[] samples, int from, int length) {
            return PluginException.guard(plugin, () -> plugin.of(Arrays.copyOfRange(samples, from, from + length)));
        }

        @Override
        public String label() {
            return plugin.name();
        }
    }
}
