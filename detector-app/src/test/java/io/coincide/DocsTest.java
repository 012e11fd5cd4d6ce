package io.coincide;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Rejection;
import io.coincide.model.Words;
import io.coincide.schemas.Sample;
import io.coincide.schemas.StreamSample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

/** What the manual repeats, from the code or from itself, must stay the same. */
class DocsTest {
    private static final Path README = Path.of("../README.md");
    private static final Path DOCS = Path.of("../docs");

    private static List<String> find(String pattern, Path page) throws IOException {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(DOCS)) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return find("^#+ (.*)", page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : Stream.concat(Stream.of(README), pages().stream()).toList()) {
            for (String link : find("]\\((?!https?:)([^)\\s]+)\\)", page)) {
                String[] parts = link.split("#");
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                if (!Files.exists(target)
                        || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
                    broken.add(page + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(find("^\\| \\[.*]\\(docs/(.*)\\)", README).stream().map(DOCS::resolve))
                .containsExactlyInAnyOrderElementsOf(pages());
    }

    @Test
    void theManualStaysShort() throws IOException {
        int words = find("(\\S+)", README).size();
        for (Path page : pages()) {
            words += find("(\\S+)", page).size();
        }
        assertThat(words).as("the words of the README and docs/*.md").isLessThanOrEqualTo(18_000);
    }

    @Test
    void everyRecordOnATopicIsNamed() throws IOException {
        assertThat(find("`(\\w+)`", DOCS.resolve("topics.md")))
                .containsAll(Stream.of(Output.values())
                        .filter(output -> output != Output.REJECTED)
                        .flatMap(output -> Stream.of(output.schema(), output.networkSchema()))
                        .map(Schema::getName)
                        .toList())
                .contains(Sample.class.getSimpleName(), StreamSample.class.getSimpleName());
    }

    @Test
    void theReadmesSpeedsAreThoseThatWereMeasured() throws IOException {
        String rowOfFigures = "^(\\|[\\d, |]+)$";
        assertThat(find(rowOfFigures, README))
                .isNotEmpty()
                .isSubsetOf(find(rowOfFigures, DOCS.resolve("performance.md")));
    }

    @Test
    void everyOutputTopicAndEveryReasonToRejectHasItsRow() throws IOException {
        assertThat(find("^\\| `([^`]+)` \\|", DOCS.resolve("topics.md")))
                .containsAll(
                        Stream.of(Output.values()).map(Topics.DEFAULT::output).toList())
                .containsAll(Stream.of(Rejection.values()).map(Words::of).toList());
    }
}
