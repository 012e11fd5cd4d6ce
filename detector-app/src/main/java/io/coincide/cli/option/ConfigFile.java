package io.coincide.cli.option;

import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The keys of a {@code --config} file: the name of an option, {@code network.NAME} for {@code --network NAME=...}, and
 * {@code network.NAME.OPTION} for an option of one network.
 */
record ConfigFile(OptionValues shared, Map<String, OptionValues> networks) {
    static final ConfigFile NONE = new ConfigFile(OptionValues.NONE, Map.of());
    static final String NETWORK = "network";

    /** A name may hold dots, so the last part is an option only if there is such an option. */
    private static final Pattern NETWORK_KEY = Pattern.compile("(?i)network\\.((.+?)(?:\\.([^.]+))?)");

    static ConfigFile read(Path path, Set<String> options) {
        Set<String> known = new TreeSet<>(options);
        known.remove("config");
        ConfigFile file = new ConfigFile(OptionValues.empty(path.toString()), new TreeMap<>());
        SettingsFile.options(path).forEach(line -> file.add(line.getKey(), line.getValue(), known));
        // Or a misspelt option would pass for a network of its own.
        Set<String> defined = networkNames(file.shared.of(NETWORK).stream());
        for (String name : defined) {
            int dot = name.lastIndexOf('.');
            if (dot > 0 && defined.contains(name.substring(0, dot))) {
                String option = normal(name.substring(dot + 1));
                if (Spelling.closest(option, known).isPresent()) {
                    throw file.unknown(NETWORK + "." + name, option, known);
                }
            }
        }
        return file;
    }

    /** Capitals, underscores and dots are allowed in the name of an option. */
    static String normal(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-').replace('.', '-');
    }

    private void add(String key, String value, Set<String> known) {
        String bare = key.replaceFirst("^--", "");
        Matcher network = NETWORK_KEY.matcher(bare);
        if (!network.matches()) {
            if (!known.contains(normal(bare))) {
                throw unknown(key, normal(bare), known);
            }
            shared.add(normal(bare), value);
        } else if (network.group(3) != null && known.contains(normal(network.group(3)))) {
            networks.computeIfAbsent(network.group(2), name -> OptionValues.empty(shared.source()))
                    .add(normal(network.group(3)), value);
        } else {
            shared.add(NETWORK, network.group(1) + "=" + value);
        }
    }

    /** Refuses options for a network that neither this file nor these values of {@code --network} define. */
    void requireNetworks(Collection<String> definitions) {
        Set<String> defined = networkNames(Stream.concat(definitions.stream(), shared.of(NETWORK).stream()));
        for (String name : networks.keySet()) {
            if (!defined.contains(name)) {
                throw new UsageException(shared.source() + " has options for the network " + Text.quote(name)
                        + ", which is not defined; "
                        + Spelling.closest(name, defined)
                                .map(meant -> "did you mean " + Text.quote(meant) + "?")
                                .orElse("list its streams in a line network.NAME=A,B,C."));
            }
        }
    }

    private static Set<String> networkNames(Stream<String> definitions) {
        return new TreeSet<>(
                definitions.map(one -> one.split("=", 2)[0].strip()).toList());
    }

    private UsageException unknown(String key, String option, Set<String> known) {
        return new UsageException(shared.source() + " has the unknown key " + Text.quote(key) + "; "
                + Spelling.closest(option, known)
                        .map(meant -> "did you mean '" + meant + "'?")
                        .orElse("keys are the names of options, as --help lists them."));
    }
}
