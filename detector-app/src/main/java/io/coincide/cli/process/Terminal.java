package io.coincide.cli.process;

import io.coincide.files.OutputFile;
import io.coincide.model.Progress;
import io.coincide.model.Text;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/**
 * The process's streams and environment. Results go to standard output; all that is said about the work goes to
 * standard error. Lines for people are made printable here, whatever keys or file contents they quote.
 */
public final class Terminal {
    private static final String OUT = "standard output";

    private final InputStream in;
    private final OutputFile out;
    private final OutputFile err;
    private final Map<String, String> environment;
    private final ProgressBar bar;

    /** {@code interactive} says that standard error is a terminal. */
    public Terminal(
            InputStream in, OutputStream out, OutputStream err, Map<String, String> environment, boolean interactive) {
        this.in = in;
        this.out = OutputFile.of(OUT, out);
        this.err = OutputFile.of("standard error", err);
        this.environment = environment;
        this.bar = new ProgressBar(this.err, interactive, System::nanoTime);
    }

    /** A line of the result, for a person. */
    public synchronized void print(String line) {
        bar.clear();
        out.line(Text.printable(line));
        out.flush();
    }

    /** A line about the work. */
    public synchronized void note(String line) {
        bar.clear();
        err.line(Text.printable(line));
        err.flush();
    }

    /** Standard output, for data. It is buffered until the command ends or flushes it. */
    public OutputFile data() {
        return out;
    }

    public Progress progress() {
        return bar;
    }

    public InputStream in() {
        return in;
    }

    public Map<String, String> environment() {
        return environment;
    }

    /** Whether a write failed because its reader had seen enough, as {@code head} does. That needs no message. */
    public static boolean isBrokenPipe(RuntimeException fault) {
        return String.valueOf(fault.getMessage()).startsWith("Cannot write " + OUT + ": Broken pipe");
    }

    public synchronized void finish() {
        bar.clear();
        out.flush();
    }
}
