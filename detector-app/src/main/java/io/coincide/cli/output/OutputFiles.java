package io.coincide.cli.output;

import io.coincide.cli.process.Terminal;
import io.coincide.files.OutputFile;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that one run writes. None may overwrite a recording or another, and they take their places together. */
public final class OutputFiles implements AutoCloseable {
    public static final Path STANDARD_OUTPUT = Path.of("-");

    private final List<Path> taken;
    private final Terminal terminal;
    private final List<OutputFile> files = new ArrayList<>();

    public OutputFiles(List<Path> recordings, Terminal terminal) {
        this.taken = new ArrayList<>(recordings);
        this.terminal = terminal;
    }

    /** A file, or standard output. */
    public OutputFile open(Path path) {
        boolean standard = path.equals(STANDARD_OUTPUT);
        if (taken.stream().anyMatch(other -> isSame(path, other))) {
            throw new UsageException(
                    standard
                            ? "Only one result can go to standard output; send the other to a file."
                            : path + " is already a recording or a result of this run; choose another name.");
        }
        taken.add(path);
        OutputFile file = standard ? terminal.data() : OutputFile.create(path);
        files.add(file);
        return file;
    }

    private static boolean isSame(Path a, Path b) {
        try {
            // Devices such as /dev/null can take any number of results.
            return Files.isSameFile(a, b) && (Files.isRegularFile(a) || !Files.exists(a));
        } catch (IOException notThereYet) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }

    /** Puts the files in their places, and prints a summary: on standard output, unless a file went there. */
    public void commit(List<String> summary) {
        OutputFile.commit(files);
        summary.forEach(taken.contains(STANDARD_OUTPUT) ? terminal::note : terminal::print);
    }

    @Override
    public void close() {
        files.forEach(OutputFile::close);
    }
}
