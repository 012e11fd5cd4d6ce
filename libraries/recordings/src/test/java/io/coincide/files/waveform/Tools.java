package io.coincide.files.waveform;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coincide.testing.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Other people's programs, which write the files that the readers are held to. A test is skipped without its tool. */
final class Tools {
    private static final String PYTHON = "/usr/bin/python3";

    private Tools() {}

    /** Runs a script after importing some modules, such as "h5py, numpy as np". */
    static void python(Path folder, String modules, String script) {
        assumeTrue(Program.works(PYTHON, "-c", "import " + modules), "needs Python with " + modules);
        new Program(folder, Map.of(), PYTHON, "-c", "import " + modules + "\n" + script).assertEndsWith(0);
    }

    /** Runs a command whose words are parted by spaces. */
    static void run(Path folder, String command) {
        List<String> words = List.of(command.split(" "));
        assumeTrue(Program.works("which", words.get(0)), "needs " + words.get(0));
        new Program(folder, Map.of(), words).assertEndsWith(0);
    }
}
