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
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Lines of UTF-8 on their way to a file or a stream. A write that fails, on a full disk say, ends the run. A file is
 * written under another name and takes its place only at {@link #commit}, so a run that fails leaves the last results.
 */
public final class OutputFile implements AutoCloseable {
    private final String name;
    private final Writer writer;
    private final boolean owned;
    private final @Nullable Replacement replacement;

    /** Writes something, given a writer. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    private record Replacement(Path draft, Path target) {}

    private OutputFile(String name, OutputStream stream, boolean owned, @Nullable Replacement replacement) {
        this.name = name;
        this.writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        this.owned = owned;
        this.replacement = replacement;
    }

    /** Begins a file that will replace any of this name. Pipes and devices are written as they are. */
    public static OutputFile create(Path file) {
        try {
            boolean exists = Files.exists(file);
            boolean device = file.toAbsolutePath().normalize().toString().matches("/(dev/(std...|fd/.*)|proc/.*)");
            if (device || (exists && !(Files.isRegularFile(file) && Files.isWritable(file)))) {
                return new OutputFile(file.toString(), Files.newOutputStream(file), true, null);
            }
            Path target = exists ? file.toRealPath() : file.toAbsolutePath();
            boolean beside = !exists || Files.isWritable(target.resolveSibling("."));
            Path draft = beside
                    ? Files.createFile(target.resolveSibling(".coincide-" + UUID.randomUUID() + ".part"))
                    : Files.createTempFile("coincide-", ".part");
            draft.toFile().deleteOnExit();
            return new OutputFile(file.toString(), Files.newOutputStream(draft), true, new Replacement(draft, target));
        } catch (IOException e) {
            throw new UsageException("Cannot write " + file + ": " + reason(e) + "; choose another path.", e);
        }
    }

    /** A stream that stays open after {@link #close}. */
    public static OutputFile of(String name, OutputStream stream) {
        return new OutputFile(name, stream, false, null);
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

    /** Puts files in their places, once all of them have been written in full. */
    public static void commit(List<OutputFile> files) {
        files.forEach(OutputFile::end);
        files.forEach(file -> file.write(out -> file.replace()));
    }

    private void replace() throws IOException {
        if (replacement == null) {
            return;
        }
        if (!replacement.draft.resolveSibling(".").equals(replacement.target.resolveSibling("."))) {
            try (OutputStream out = Files.newOutputStream(replacement.target)) {
                Files.copy(replacement.draft, out);
            }
            return;
        }
        if (Files.exists(replacement.target)
                && Files.getFileAttributeView(replacement.target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(replacement.draft, Files.getPosixFilePermissions(replacement.target));
        }
        Files.move(replacement.draft, replacement.target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void end() {
        write(owned ? Writer::close : Writer::flush);
    }

    /** Without a {@link #commit}, what was written to a file is thrown away. */
    @Override
    public void close() {
        try {
            end();
        } finally {
            if (replacement != null) {
                write(out -> Files.deleteIfExists(replacement.draft));
            }
        }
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
