package io.coincide.files;

import io.coincide.model.FailureException;
import io.coincide.model.UsageException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Lines of UTF-8 on their way to a file or a stream. A write that fails, on a full disk say, ends the run. */
public final class OutputFile implements AutoCloseable {
    private final String name;
    private final Writer writer;
    private final boolean owned;

    /** Writes something, given a writer. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    private OutputFile(String name, OutputStream stream, boolean owned) {
        this.name = name;
        this.writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        this.owned = owned;
    }

    /** Creates a file, or empties it. */
    public static OutputFile create(Path file) {
        try {
            return new OutputFile(file.toString(), Files.newOutputStream(file), true);
        } catch (IOException e) {
            throw new UsageException("Cannot write " + file + ": " + reason(e) + "; choose another path.", e);
        }
    }

    /** A stream that stays open after {@link #close}. */
    public static OutputFile of(String name, OutputStream stream) {
        return new OutputFile(name, stream, false);
    }

    public void line(CharSequence text) {
        write(out -> out.append(text).append('\n'));
    }

    public void flush() {
        write(Writer::flush);
    }

    public void write(Content content) {
        try {
            content.writeTo(writer);
        } catch (IOException e) {
            throw new FailureException("Cannot write " + name + ": " + reason(e) + ".", e);
        }
    }

    @Override
    public void close() {
        write(owned ? Writer::close : Writer::flush);
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(e instanceof FileSystemException fault ? fault.getReason() : e.getMessage());
    }
}
