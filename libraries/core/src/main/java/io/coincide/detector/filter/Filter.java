package io.coincide.detector.filter;

import io.coincide.model.Durations;
import io.coincide.model.Text;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of steps as a user gives it, such as {@code bandpass:2:20,stalta:0.3:5}. It becomes a {@link FilterChain}
 * once the sample rate is known.
 *
 * @param correlator what follows the steps in a search for templates
 */
public record Filter(List<Step> steps, @Nullable Correlator correlator) {
    public static final Filter NONE = new Filter(List.of());

    private static final int MAX_STEPS = 16;
    private static final int MAX_ORDER = 24;
    static final double WHITENING_ORDER = 32;

    /** A kind of step and its arguments: F is a frequency, D a duration, N an order and Q a quality factor. */
    public enum Kind {
        HIGHPASS("F", "N"),
        LOWPASS("F", "N"),
        BANDPASS("F1", "F2", "N"),
        NOTCH("F", "Q"),
        RMS("D"),
        STALTA("D1", "D2"),
        WHITEN("D", "N"),
        AUTO("D"),
        DIFF,
        ABS,
        SQUARE,
        NEGATE;

        private final String arguments;

        Kind(String... arguments) {
            this.arguments = String.join(" ", arguments);
        }

        private List<String> arguments() {
            return arguments.isEmpty() ? List.of() : List.of(arguments.split(" "));
        }

        private String usage() {
            return Words.of(this)
                    + (" " + arguments)
                            .stripTrailing()
                            .replaceAll(this == AUTO ? " (D)" : " ([NQ])", "[:$1]")
                            .replace(' ', ':');
        }
    }

    /** One step, with all its arguments, in hertz and seconds. */
    public record Step(Kind kind, List<Double> arguments) {
        double argument(int index) {
            return arguments.get(index);
        }

        @Override
        public String toString() {
            return Words.of(kind)
                    + arguments.stream().map(value -> ":" + Words.exact(value)).collect(Collectors.joining());
        }
    }

    public Filter(List<Step> steps) {
        this(steps, null);
    }

    /**
     * Reads steps with commas between them, or the word "none".
     *
     * @throws IllegalArgumentException with a message for a person
     */
    public static Filter parse(String text) {
        if (text.strip().equalsIgnoreCase("none")) {
            return NONE;
        }
        List<Step> steps = Stream.of(text.split(",", -1)).map(Filter::step).toList();
        if (steps.size() > MAX_STEPS) {
            throw new IllegalArgumentException("a filter has at most " + MAX_STEPS + " steps, not " + steps.size());
        }
        return new Filter(steps);
    }

    private static Step step(String step) {
        String[] parts = step.strip().split(":", -1);
        Kind kind = Stream.of(Kind.values())
                .filter(one -> one.name().equalsIgnoreCase(parts[0]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Text.quote(parts[0]) + " is not one of "
                        + Stream.of(Kind.values()).map(Kind::usage).collect(Collectors.joining(", "))));
        List<Double> arguments = new ArrayList<>();
        for (String name : kind.arguments()) {
            if (arguments.size() + 1 < parts.length) {
                arguments.add(argument(kind, name, parts[arguments.size() + 1].strip(), step));
            } else if (name.equals("N") || name.equals("Q")) {
                arguments.add(name.equals("Q") ? 30.0 : kind == Kind.WHITEN ? WHITENING_ORDER : 4.0);
            }
        }
        boolean complete =
                kind == Kind.AUTO || arguments.size() == kind.arguments().size();
        if (!complete || parts.length > arguments.size() + 1) {
            throw new IllegalArgumentException(Text.quote(step) + " should be " + kind.usage());
        }
        if ((kind == Kind.BANDPASS || kind == Kind.STALTA) && arguments.get(0) >= arguments.get(1)) {
            throw new IllegalArgumentException("in " + Text.quote(step) + " the smaller number must come first");
        }
        return new Step(kind, List.copyOf(arguments));
    }

    private static double argument(Kind kind, String name, String text, String step) {
        double value;
        try {
            value = name.startsWith("D")
                    ? (double) Durations.parse(text).toNanos() / 1e9
                    : new BigDecimal(text.replaceFirst("(?i) ?hz$", "")).doubleValue();
        } catch (IllegalArgumentException | ArithmeticException e) {
            value = Double.NaN;
        }
        String where = name + " in " + Text.quote(step);
        if (!(value > 0 && Double.isFinite(value))) {
            String what = name.startsWith("D") ? "a duration" : name.startsWith("F") ? "hertz" : "a number";
            throw new IllegalArgumentException(where + " should be " + what + " above 0, not " + Text.quote(text));
        }
        int highest = kind == Kind.WHITEN ? Whitener.MAX_ORDER : MAX_ORDER;
        if (name.equals("N") && (value != Math.rint(value) || value > highest)) {
            throw new IllegalArgumentException("the order " + where + " should be a whole number from 1 to " + highest
                    + (kind == Kind.WHITEN ? "" : "; higher ones are not stable in practice"));
        }
        return value;
    }

    /** This filter where the streams see one event within this time, which a bare {@code auto} takes as its own. */
    public Filter within(Duration time) {
        Step timed = new Step(Kind.AUTO, List.of((double) time.toNanos() / 1e9));
        return new Filter(
                steps.stream()
                        .map(step -> step.kind == Kind.AUTO && step.arguments.isEmpty() ? timed : step)
                        .toList(),
                correlator);
    }

    /** Whether it is {@code auto} and no more, which leaves all choices to the detector. */
    public boolean isAuto() {
        return steps.equals(List.of(new Step(Kind.AUTO, List.of())));
    }

    public boolean isNone() {
        return steps.isEmpty() && correlator == null;
    }

    /** The steps with all their defaults. Stored state is compared by this text. */
    @Override
    public String toString() {
        return Stream.concat(steps.stream(), Stream.ofNullable(correlator).map(Correlator::templates))
                .map(Object::toString)
                .collect(Collectors.joining(","));
    }
}
