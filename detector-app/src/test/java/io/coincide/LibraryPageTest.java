package io.coincide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The page teaches from code that {@code .ci/examples} compiles and runs. */
class LibraryPageTest {
    private static final Path EXAMPLES = Path.of("../examples/java/src/main/java/org/example");

    private static String unindented(String code) {
        return code.replaceAll("(?m)^ +", "");
    }

    @Test
    void everySnippetIsAPieceOfAnExample() throws IOException {
        String examples = Files.readString(EXAMPLES.resolve("PlainJava.java"))
                + Files.readString(EXAMPLES.resolve("OwnTopology.java"));
        List<String> snippets = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/library.md")))
                .results()
                .map(match -> unindented(match.group(1)))
                .toList();

        assertThat(snippets).isNotEmpty().allMatch(unindented(examples)::contains);
    }
}
