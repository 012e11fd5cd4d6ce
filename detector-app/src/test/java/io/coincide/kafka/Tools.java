package io.coincide.kafka;

import static org.junit.jupiter.api.Assumptions.abort;

import io.coincide.testing.Program;
import java.util.stream.Stream;

/** Other people's programs. A test that asks for one which is not installed is skipped, and says so. */
final class Tools {
    private Tools() {}

    static String kcat() {
        return Program.works("kcat", "-V") ? "kcat" : skip("kcat");
    }

    /** Debian's modules are for its own Python, which need not be the first on the PATH. */
    static String pythonWith(String module) {
        return Stream.of("/usr/bin/python3", "python3")
                .filter(python -> Program.works(python, "-c", "import " + module))
                .findFirst()
                .orElseGet(() -> skip("Python's " + module));
    }

    private static String skip(String tool) {
        String reason = "Skipping a test of other clients: " + tool + " is not installed.";
        System.err.println(reason);
        return abort(reason);
    }
}
