package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alert rules and the dashboard in monitoring/. */
@Tag("slow")
class MonitoringIT {
    private static final Path MONITORING = Path.of("../monitoring").toAbsolutePath();
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private static List<String> find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    private static String read(String file) throws IOException {
        return Files.readString(MONITORING.resolve(file));
    }

    private static List<String> dashboardQueries() throws IOException {
        return JSON.readTree(read("dashboard.json")).findValuesAsText("expr");
    }

    private void promtool(Object... arguments) {
        assumeTrue(Program.works("promtool", "--version"));
        try (Program promtool = new Program(folder, Map.of(), "promtool", List.of(arguments))) {
            promtool.assertEndsWith(0);
        }
    }

    @Test
    void everyRuleFiresWhenItShould() throws IOException {
        assertThat(find("alertname: (\\w+)", read("rules-test.yml")))
                .containsExactlyElementsOf(find("alert: (\\w+)", read("rules.yml")));
        promtool("test", "rules", MONITORING.resolve("rules-test.yml"));
    }

    @Test
    void everyQueryOfTheDashboardIsValid() throws IOException {
        List<Map<String, String>> rules = dashboardQueries().stream()
                .map(query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "5m")))
                .toList();
        Path file = folder.resolve("queries.yml");
        JSON.writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "dashboard", "rules", rules))));
        promtool("check", "rules", "--lint=none", file);
    }

    @Test
    void everyMetricAndLabelThatTheyUseIsServed() throws IOException {
        String queries = String.join("\n", dashboardQueries()) + "\n" + find("expr: (.*)", read("rules.yml"));
        String served;
        try (Lab lab = new Lab()) {
            served = lab.start(Feeds.SETTINGS).metrics();
        }

        // Functions have a parenthesis after them, and Grafana's variables a dollar sign before.
        assertThat(find("(?<![$\\w])([a-z]+_\\w+)\\b(?!\\()", queries))
                .hasSizeGreaterThan(8)
                .isSubsetOf(find("(?m)^(\\w+)[{ ]", served));
        assertThat(find("(\\w+=\"\\w+\")", queries))
                .filteredOn(matcher -> !matcher.startsWith("job="))
                .isSubsetOf(find("(\\w+=\"\\w+\")", served));
        assertThat(find("by \\(([^)]+)", queries).stream().flatMap(labels -> Stream.of(labels.split(", "))))
                .filteredOn(label -> !label.matches("job|instance"))
                .isSubsetOf(find("(\\w+)=\"", served));
    }
}
