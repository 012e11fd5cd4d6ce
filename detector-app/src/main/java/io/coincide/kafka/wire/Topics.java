package io.coincide.kafka.wire;

import io.coincide.model.Side;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;

/** The names of one application's topics. An instance is always usable: the constructor refuses the rest. */
public record Topics(String x, String y, String prefix) {
    public static final Topics DEFAULT = new Topics("detector-x", "detector-y", "coincidence");

    /** Kafka allows 249 characters, and some names get a suffix. */
    private static final String LEGAL = "(?!\\.\\.?$)[A-Za-z0-9._-]{1,200}";

    public Topics {
        requireLegal("--x-topic", x);
        requireLegal("--y-topic", y);
        requireLegal("--output-prefix", prefix);
        if (x.equals(y)) {
            throw new UsageException("--x-topic and --y-topic are both " + x + "; each detector needs its own topic.");
        }
        for (Output output : Output.values()) {
            String name = name(prefix, output);
            if (name.equals(x) || name.equals(y)) {
                throw new UsageException(name + " would be an input and an output; choose another --output-prefix.");
            }
        }
    }

    public static void requireLegal(String option, String name) {
        if (!name.matches(LEGAL)) {
            throw new UsageException(option + " cannot be " + Text.quote(name)
                    + "; use up to 200 of the letters a to z, digits, '.', '_' and '-'.");
        }
    }

    public String input(Side side) {
        return side == Side.X ? x : y;
    }

    public String output(Output output) {
        return name(prefix, output);
    }

    /** A dash joins the two, unless the prefix brings its own mark. */
    private static String name(String prefix, Output output) {
        return prefix + (prefix.matches(".*[-._]") ? "" : "-") + Words.of(output);
    }
}
