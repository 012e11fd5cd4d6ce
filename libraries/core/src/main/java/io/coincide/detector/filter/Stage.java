package io.coincide.detector.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The arithmetic of one step at one rate. All that it remembers lies in an array of the caller's, from {@code at} on,
 * so results do not depend on how the samples are cut into blocks, or on a restart between two.
 */
interface Stage {
    /** How many doubles it remembers. */
    int memory();

    /** Prepares its memory, which is all zeros, for a first input. */
    default void start(double first, double[] memory, int at) {}

    /** Replaces the values in [from, to) with the results; NaN for those from before it has any. */
    void apply(double[] values, int from, int to, double[] memory, int at);

    /**
     * Second-order sections in transposed direct form II. They work on the input less its first value, which is the
     * same as if it had always had that value, and keeps a large offset out of the rounding.
     *
     * @param sections a multiple of four: a section must wait for its own last result, but four can overlap
     * @param passesConstant whether the gain at 0 Hz is 1, as opposed to 0
     */
    record Cascade(List<Biquad> sections, boolean passesConstant) implements Stage {
        private static final int GROUP = 4;

        public Cascade {
            List<Biquad> padded = new ArrayList<>(sections);
            padded.addAll(Collections.nCopies(Math.floorMod(-sections.size(), GROUP), Biquad.IDENTITY));
            sections = List.copyOf(padded);
        }

        @Override
        public int memory() {
            return 1 + 2 * sections.size();
        }

        @Override
        public void start(double first, double[] memory, int at) {
            memory[at] = first;
        }

        @Override
        public void apply(double[] values, int from, int to, double[] memory, int at) {
            for (int first = 0; first < sections.size(); first += GROUP) {
                double before = first == 0 ? memory[at] : 0;
                double after = passesConstant && first + GROUP == sections.size() ? memory[at] : 0;
                if (after == 0 && passesBand(first)) {
                    applyBand(first, before, values, from, to, memory, at + 1 + 2 * first);
                } else {
                    applyGroup(first, before, after, values, from, to, memory, at + 1 + 2 * first);
                }
            }
        }

        private boolean passesBand(int first) {
            for (int i = first; i < first + GROUP; i++) {
                if (!sections.get(i).passesBand()) {
                    return false;
                }
            }
            return true;
        }

        /** {@link #applyGroup} for a band-pass: the same numbers, in two thirds of the operations. */
        private void applyBand(int first, double before, double[] values, int from, int to, double[] memory, int at) {
            Biquad p = sections.get(first);
            Biquad q = sections.get(first + 1);
            Biquad r = sections.get(first + 2);
            Biquad s = sections.get(first + 3);
            // The second memories are negated, so that the loop need not negate its inputs.
            double p1 = memory[at];
            double p2 = -memory[at + 1];
            double q1 = memory[at + 2];
            double q2 = -memory[at + 3];
            double r1 = memory[at + 4];
            double r2 = -memory[at + 5];
            double s1 = memory[at + 6];
            double s2 = -memory[at + 7];
            for (int i = from; i < to; i++) {
                double inP = p.b0() * (values[i] - before);
                double outP = inP + p1;
                p1 = -p.a1() * outP - p2;
                p2 = p.a2() * outP + inP;
                double inQ = q.b0() * outP;
                double outQ = inQ + q1;
                q1 = -q.a1() * outQ - q2;
                q2 = q.a2() * outQ + inQ;
                double inR = r.b0() * outQ;
                double outR = inR + r1;
                r1 = -r.a1() * outR - r2;
                r2 = r.a2() * outR + inR;
                double inS = s.b0() * outR;
                double outS = inS + s1;
                s1 = -s.a1() * outS - s2;
                s2 = s.a2() * outS + inS;
                values[i] = outS;
            }
            System.arraycopy(new double[] {p1, -p2, q1, -q2, r1, -r2, s1, -s2}, 0, memory, at, 2 * GROUP);
        }

        private void applyGroup(
                int first, double before, double after, double[] values, int from, int to, double[] memory, int at) {
            Biquad p = sections.get(first);
            Biquad q = sections.get(first + 1);
            Biquad r = sections.get(first + 2);
            Biquad s = sections.get(first + 3);
            double p1 = memory[at];
            double p2 = memory[at + 1];
            double q1 = memory[at + 2];
            double q2 = memory[at + 3];
            double r1 = memory[at + 4];
            double r2 = memory[at + 5];
            double s1 = memory[at + 6];
            double s2 = memory[at + 7];
            for (int i = from; i < to; i++) {
                double in = values[i] - before;
                double outP = p.b0() * in + p1;
                p1 = (p.b1() * in + p2) - p.a1() * outP;
                p2 = p.b2() * in - p.a2() * outP;
                double outQ = q.b0() * outP + q1;
                q1 = (q.b1() * outP + q2) - q.a1() * outQ;
                q2 = q.b2() * outP - q.a2() * outQ;
                double outR = r.b0() * outQ + r1;
                r1 = (r.b1() * outQ + r2) - r.a1() * outR;
                r2 = r.b2() * outQ - r.a2() * outR;
                double outS = s.b0() * outR + s1;
                s1 = (s.b1() * outR + s2) - s.a1() * outS;
                s2 = s.b2() * outR - s.a2() * outS;
                values[i] = outS + after;
            }
            System.arraycopy(new double[] {p1, p2, q1, q2, r1, r2, s1, s2}, 0, memory, at, 2 * GROUP);
        }
    }

    /**
     * Running means of squares: the root of one ({@code rms}), or a short one over a long one ({@code stalta}). A mean
     * with weight a is m = (1 − a) m + a v from 0, divided by 1 − (1 − a)ᵗ so that it is right from the start.
     */
    record MeanSquares(double shortWeight, double longWeight, boolean ratio) implements Stage {
        /** From here on, 1 − (1 − a)ᵗ rounds to 1. */
        private static final double NEGLIGIBLE = 0x1p-55;

        @Override
        public int memory() {
            return 4;
        }

        @Override
        public void start(double first, double[] memory, int at) {
            memory[at + 2] = 1;
            memory[at + 3] = 1;
        }

        @Override
        public void apply(double[] values, int from, int to, double[] memory, int at) {
            int next = from;
            while (next < to && memory[at + 3] > NEGLIGIBLE) {
                values[next] = corrected(values[next], memory, at);
                next++;
            }
            applySteady(values, next, to, memory, at);
        }

        /** One step while the start still shows. The memory is the two means, and (1 − a)ᵗ for each. */
        private double corrected(double value, double[] memory, int at) {
            memory[at] = step(memory[at], shortWeight, value);
            memory[at + 1] = step(memory[at + 1], longWeight, value);
            memory[at + 2] = memory[at + 2] > NEGLIGIBLE ? memory[at + 2] * (1 - shortWeight) : 0;
            memory[at + 3] *= 1 - longWeight;
            return result(memory[at] / (1 - memory[at + 2]), memory[at + 1] / (1 - memory[at + 3]));
        }

        private void applySteady(double[] values, int from, int to, double[] memory, int at) {
            double shortMean = memory[at];
            double longMean = memory[at + 1];
            for (int i = from; i < to; i++) {
                shortMean = step(shortMean, shortWeight, values[i]);
                longMean = step(longMean, longWeight, values[i]);
                values[i] = result(shortMean, longMean);
            }
            memory[at] = shortMean;
            memory[at + 1] = longMean;
        }

        private static double step(double mean, double weight, double value) {
            return (1 - weight) * mean + weight * (value * value);
        }

        private double result(double shortMean, double longMean) {
            return !ratio ? Math.sqrt(longMean) : longMean == 0 ? 0 : shortMean / longMean;
        }
    }

    /** The change from the last sample, and 0 at first. */
    record Difference() implements Stage {
        @Override
        public int memory() {
            return 1;
        }

        @Override
        public void start(double first, double[] memory, int at) {
            memory[at] = first;
        }

        @Override
        public void apply(double[] values, int from, int to, double[] memory, int at) {
            double previous = memory[at];
            for (int i = from; i < to; i++) {
                double value = values[i];
                values[i] = value - previous;
                previous = value;
            }
            memory[at] = previous;
        }
    }

    /** The steps that remember nothing. */
    enum Pointwise implements Stage {
        ABS,
        SQUARE,
        NEGATE;

        @Override
        public int memory() {
            return 0;
        }

        @Override
        public void apply(double[] values, int from, int to, double[] memory, int at) {
            for (int i = from; i < to; i++) {
                values[i] = this == ABS ? Math.abs(values[i]) : this == SQUARE ? values[i] * values[i] : -values[i];
            }
        }
    }
}
