package io.coincide.files.source;

import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The streams that a user has chosen, by names or by patterns with {@code *}, {@code ?} and {@code [ZN]}. It remembers
 * what it was asked about, so that a name which fits nothing in any file can be reported.
 */
public final class Channels {
    private static final int LISTED = 12;
    private static final Pattern PART = Pattern.compile("\\*+|\\[!?\\w[\\w-]*]|.", Pattern.DOTALL);

    private final List<String> given;
    private final List<Pattern> patterns;
    private final BitSet matched = new BitSet();
    private final Set<String> offered = new LinkedHashSet<>();

    private Channels(List<String> given) {
        this.given = given;
        this.patterns = given.stream().map(Channels::compile).toList();
    }

    /** No pattern chooses every stream. */
    public static Channels of(List<String> patterns) {
        return new Channels(patterns.stream().map(String::strip).toList());
    }

    private static Pattern compile(String glob) {
        String regex = PART.matcher(glob)
                .results()
                .map(part -> translate(part.group()))
                .collect(Collectors.joining());
        try {
            // A heading such as "speed [kmh]" is also its own name.
            return Pattern.compile(Pattern.quote(glob) + "|" + regex, Pattern.DOTALL);
        } catch (IllegalArgumentException e) {
            return Pattern.compile(glob, Pattern.LITERAL);
        }
    }

    private static String translate(String part) {
        if (part.startsWith("*")) {
            return ".*";
        }
        if (part.startsWith("[") && part.length() > 1) {
            return part.replace("[!", "[^");
        }
        return part.equals("?") ? "." : Pattern.quote(part);
    }

    public boolean isEmpty() {
        return given.isEmpty();
    }

    /** Whether the user gave just this word, and not a pattern that happens to fit it. */
    public boolean names(String word) {
        return given.contains(word);
    }

    public boolean takes(String name, String... aliases) {
        return rank(name, aliases) >= 0;
    }

    /** The index of the first pattern that fits a stream's name or another word for it: -1 for none, 0 if empty. */
    public synchronized int rank(String name, String... aliases) {
        offered.add(name);
        int first = isEmpty() ? 0 : -1;
        for (int i = patterns.size() - 1; i >= 0; i--) {
            // *Z means the end of the whole name, and must not choose every channel of a station ANZ.
            boolean whole = given.get(i).startsWith("*");
            Stream<String> others = Stream.of(aliases).filter(alias -> !(whole && name.contains(alias)));
            if (Stream.concat(Stream.of(name), others).anyMatch(patterns.get(i).asMatchPredicate())) {
                matched.set(i);
                first = i;
            }
        }
        return first;
    }

    /** Refuses a pattern that has fitted nothing. Call it when every file is open. */
    public void requireMatched() {
        int unused = matched.nextClearBit(0);
        if (unused < given.size()) {
            throw new UsageException("--channels " + Text.quote(given.get(unused)) + " fits no stream"
                    + (offered.isEmpty() ? "" : "; there are " + list(List.copyOf(offered))) + ".");
        }
    }

    /** The first few names, for a message. */
    public static String list(List<String> names) {
        String shown = names.stream().limit(LISTED).map(Text::printable).collect(Collectors.joining(", "));
        return names.size() <= LISTED ? shown : shown + " and " + Words.count(names.size() - LISTED) + " more";
    }
}
