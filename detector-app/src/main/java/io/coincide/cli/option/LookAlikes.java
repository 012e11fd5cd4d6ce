package io.coincide.cli.option;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The part of the help that tells apart options whose names are alike. */
final class LookAlikes {
    private record Pair(String one, String does, String other, String otherDoes) {}

    private static final List<Pair> PAIRS = List.of(
            new Pair(
                    "--sample-rate", "says how fast an instrument sampled, if its data does not say.",
                    "--rate", "sets the clock on which the streams are compared."),
            new Pair(
                    "--filter", "works on one stream's own samples, before they are binned and joined.",
                    "--transform", "works on the joined ticks."),
            new Pair(
                    "--missing-values", "says which codes in a table mean that there is no value.",
                    "--missing", "says what to do where there is none."));

    private LookAlikes() {}

    /** The pairs with both names among these, under a heading; nothing if there are none. */
    static String among(Collection<String> names) {
        String pairs = PAIRS.stream()
                .filter(pair -> names.contains(pair.one) && names.contains(pair.other))
                .map(pair -> String.format("  %s %s%n    %s %s%n", pair.one, pair.does, pair.other, pair.otherDoes))
                .collect(Collectors.joining());
        return pairs.isEmpty() ? "" : String.format("%nEasily confused:%n") + pairs;
    }
}
