package io.coincide.cli.option;

import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code ${env:NAME}} and {@code ${file:PATH}}, which keep a secret out of the list of processes. */
record Placeholders(Map<String, String> environment) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(env|file):([^}]+)}");

    String fill(String option, String text) {
        if (PLACEHOLDER.matcher(text).replaceAll("").contains("${")) {
            throw new UsageException(option + " has an unknown placeholder; write ${env:NAME} or ${file:PATH}.");
        }
        return PLACEHOLDER.matcher(text).replaceAll(found -> Matcher.quoteReplacement(value(option, found)));
    }

    private String value(String option, MatchResult found) {
        String name = found.group(2);
        boolean variable = found.group(1).equals("env");
        String value = variable ? environment.getOrDefault(name, "") : SettingsFile.text(Path.of(name), option);
        if (value.isBlank()) {
            throw new UsageException(
                    option + " names the " + (variable ? "variable " : "file ") + name + ", which is empty; set it.");
        }
        return value.strip();
    }
}
