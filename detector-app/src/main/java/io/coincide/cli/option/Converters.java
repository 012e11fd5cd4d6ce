package io.coincide.cli.option;

import io.coincide.detector.settings.Frequency;
import io.coincide.detector.settings.Span;
import io.coincide.model.Durations;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** How option values are spelled, and what is said when they are not. */
public final class Converters {
    private final CommandLine command;

    private Converters(CommandLine command) {
        this.command = command;
    }

    /** Sets how a command and its subcommands read their arguments, and returns it. */
    public static CommandLine install(CommandLine command) {
        command.setExpandAtFiles(false).setInterpolateVariables(false).setOverwrittenOptionsAllowed(true);
        new Converters(command).registerAll();
        return command;
    }

    private void registerAll() {
        register("a duration in whole nanoseconds, such as 20ms or 5m", Durations::parse, Duration.class);
        register(
                "a rate between 1e-9 and 1e9",
                text -> SampleRate.of(number(text).doubleValue()),
                SampleRate.class);
        register("a whole number of ticks, or a duration such as 10m", Converters::span, Span.class);
        register("a rate such as 1/hour, 1/day, 1/week or 1/year", Frequency::parse, Frequency.class);
        register("one of s, ms, us, ns, ps", Converters::timeUnit, Time.Notation.class);
        register("a zone such as Europe/Berlin or +02:00", ZoneId::of, ZoneId.class);
        register("an encoding such as UTF-8 or windows-1252", Charset::forName, Charset.class);
        register("one character, 'tab' or 'space'", Converters::character, Character.class);
        register("a number", Converters::number, BigDecimal.class);
        register("a number", text -> number(text).doubleValue(), Double.class, double.class);
        register("a whole number", text -> number(text).longValueExact(), Long.class, long.class);
        register("a whole number below 2^31", text -> number(text).intValueExact(), Integer.class, int.class);
        register("true or false", Converters::truth, Boolean.class, boolean.class);
        // Every enum is spelled in lower case, with dashes.
        Stream.concat(Stream.of(command), command.getSubcommands().values().stream())
                .flatMap(one -> one.getCommandSpec().options().stream())
                .map(option -> option.auxiliaryTypes()[0])
                .filter(type -> type.isEnum() && type != Time.Notation.class)
                .distinct()
                .forEach(this::registerEnum);
    }

    /** The message for a name that is not one of the choices. */
    static String unknown(String name, List<String> choices) {
        return Text.quote(name) + " is not one of " + String.join(", ", choices)
                + Spelling.closest(name, choices)
                        .map(meant -> "; did you mean " + meant + "?")
                        .orElse("");
    }

    private <E> void registerEnum(Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(one -> Words.of((Enum<?>) one))
                .toList();
        command.registerConverter(type, text -> {
            int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new TypeConversionException(unknown(text, names));
            }
            return type.getEnumConstants()[index];
        });
    }

    @SafeVarargs
    private <T> void register(String expected, Function<String, T> parser, Class<T>... types) {
        for (Class<T> type : types) {
            command.registerConverter(type, text -> {
                try {
                    return parser.apply(text);
                } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
                    throw new TypeConversionException(Text.quote(text) + " is not " + expected);
                }
            });
        }
    }

    /** Takes 1e6 for a million. */
    private static BigDecimal number(String text) {
        BigDecimal number = new BigDecimal(text.strip());
        if (Math.abs(number.scale()) > 300) {
            throw new ArithmeticException(text);
        }
        return number;
    }

    private static Boolean truth(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException(text);
        };
    }

    private static Span span(String text) {
        return text.strip().matches(".*[a-zµ]")
                ? Span.of(Durations.parse(text))
                : new Span(number(text).longValueExact(), false);
    }

    private static Time.Notation timeUnit(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "s", "seconds" -> Time.Notation.SECONDS;
            case "ms", "milliseconds" -> Time.Notation.MILLISECONDS;
            case "us", "µs", "microseconds" -> Time.Notation.MICROSECONDS;
            case "ns", "nanoseconds" -> Time.Notation.NANOSECONDS;
            case "ps", "picoseconds" -> Time.Notation.PICOSECONDS;
            default -> throw new IllegalArgumentException(text);
        };
    }

    private static Character character(String text) {
        String spelled = text.equals("tab") || text.equals("\\t") ? "\t" : text.equals("space") ? " " : text;
        if (spelled.length() != 1) {
            throw new IllegalArgumentException(text);
        }
        return spelled.charAt(0);
    }
}
