package io.coincide.detector.filter;

import io.coincide.model.SampleRate;
import io.coincide.model.Setting;
import io.coincide.model.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Filter} designed for one sample rate. It is immutable: what a stream's filter remembers is an array that
 * the caller keeps, and stores. That holds the number of results that are still to be withheld, and then each stage's
 * memory.
 *
 * <p>Every stage runs from the first result of the one before, but the first results are missing for the sum of the
 * stages' settling times. Otherwise streams that start together would ring together, which looks like a coincidence.
 */
public final class FilterChain {
    private static final int AUTO_ORDER = 64;
    private static final double LONGEST_SPAN = 0x1p50;

    private final SampleRate rate;
    private final List<Stage> stages = new ArrayList<>();
    private double settlingSeconds;

    /** @throws IllegalArgumentException with a message for a person, if the filter cannot work at this rate */
    public FilterChain(Filter filter, SampleRate rate) {
        this.rate = rate;
        if (filter.correlator() != null) {
            filter.correlator().requireRate(rate);
        }
        for (Filter.Step step : filter.steps()) {
            // The design of auto adds a first stage of its own.
            Stage last = design(step);
            stages.add(last);
        }
    }

    private Stage design(Filter.Step step) {
        return switch (step.kind()) {
            case HIGHPASS, LOWPASS -> {
                boolean high = step.kind() == Filter.Kind.HIGHPASS;
                settlingSeconds += 5 * step.argument(1) / step.argument(0);
                yield cascade(step, Biquad.butterworth((int) step.argument(1), corner(step, 0), high), !high);
            }
            case BANDPASS -> {
                double narrowest = Math.min(step.argument(0), step.argument(1) - step.argument(0));
                settlingSeconds += 5 * step.argument(2) / narrowest;
                yield cascade(step, Biquad.bandpass((int) step.argument(2), corner(step, 0), corner(step, 1)), false);
            }
            case NOTCH -> {
                settlingSeconds += 3 * step.argument(1) / step.argument(0);
                yield cascade(step, List.of(Biquad.notch(corner(step, 0), step.argument(1))), true);
            }
            case RMS, STALTA -> {
                double longest = step.argument(step.arguments().size() - 1);
                settlingSeconds += longest;
                yield new Stage.MeanSquares(
                        weight(step.argument(0)), weight(longest), step.kind() == Filter.Kind.STALTA);
            }
            case WHITEN -> whitener((int) step.argument(1), step.argument(0) * rate.hertz());
            case AUTO -> auto(step);
            case DIFF -> {
                settlingSeconds += 1 / rate.hertz();
                yield new Stage.Difference();
            }
            case ABS -> Stage.Pointwise.ABS;
            case SQUARE -> Stage.Pointwise.SQUARE;
            case NEGATE -> Stage.Pointwise.NEGATE;
        };
    }

    private Stage whitener(int order, double samples) {
        Whitener whitener = new Whitener(order, samples);
        settlingSeconds += whitener.segment() / rate.hertz();
        return whitener;
    }

    /** The predictor looks back as far as an event spreads, up to a limit, and learns from a hundred such spans. */
    private Stage auto(Filter.Step step) {
        if (step.arguments().isEmpty()) {
            throw new IllegalArgumentException(
                    "auto takes its time scale from " + Setting.WITHIN + "; give that, or a duration as in auto:3s");
        }
        double span = Math.min(step.argument(0) * rate.hertz(), LONGEST_SPAN);
        int order = (int) Math.max(2, Math.min(Math.rint(span), AUTO_ORDER));
        stages.add(whitener(order, Math.max(100 * span, 200)));
        settlingSeconds += Math.max(3 * span, 20) / rate.hertz();
        return new ExcessPower(span);
    }

    private double corner(Filter.Step step, int index) {
        if (2 * step.argument(index) >= rate.hertz()) {
            throw new IllegalArgumentException("in " + step + ", " + Words.exact(step.argument(index))
                    + " Hz is not below half the sample rate of " + rate + "; choose a lower frequency");
        }
        return step.argument(index) / rate.hertz();
    }

    private Stage cascade(Filter.Step step, List<Biquad> sections, boolean passesConstant) {
        if (!sections.stream().allMatch(Biquad::isStable)) {
            throw new IllegalArgumentException(step + " is unstable at a sample rate of " + rate
                    + "; choose a lower order, or frequencies further from 0 and from half that rate");
        }
        return new Stage.Cascade(sections, passesConstant);
    }

    private double weight(double seconds) {
        return 1 / Math.max(1, seconds * rate.hertz());
    }

    /** How many results are withheld after a start. Rounding must not push a whole number up to the next. */
    public long settlingSamples() {
        return (long) Math.ceil(settlingSeconds * rate.hertz() * (1 - 1e-12));
    }

    /** The memory with which to start on this sample. */
    public double[] start(double first) {
        double[] memory = new double[1 + stages.stream().mapToInt(Stage::memory).sum()];
        memory[0] = (double) settlingSamples();
        double[] input = {first};
        int at = 1;
        for (Stage stage : stages) {
            stage.start(input[0], memory, at);
            stage.apply(input, 0, 1, memory.clone(), at);
            input[0] = Double.isNaN(input[0]) ? 0 : input[0];
            at += stage.memory();
        }
        return memory;
    }

    /** Replaces the values in [from, to), none of which is missing, with the results; NaN for those withheld. */
    public void apply(double[] values, int from, int to, double[] memory) {
        int at = 1;
        int first = from;
        for (Stage stage : stages) {
            stage.apply(values, first, to, memory, at);
            while (first < to && Double.isNaN(values[first])) {
                first++;
            }
            at += stage.memory();
        }
        int withheld = (int) Math.min(memory[0], to - from);
        Arrays.fill(values, from, from + withheld, Double.NaN);
        memory[0] -= withheld;
    }
}
