package io.coincide.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.util.RawValue;
import io.coincide.model.FailureException;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;

/** A file of the notices that a receiver has refused for good, one JSON object to a line. It is only added to. */
public final class DeadLetters {
    private final Path file;

    /** Makes sure now that the file can be written, and not at the first refusal. */
    public DeadLetters(Path file) {
        this.file = file;
        try {
            append("");
        } catch (IOException e) {
            throw new UsageException("Cannot write the --dead-letters file " + e.getMessage() + "; check the path.", e);
        }
    }

    /** Returns once the line is on the disk, since the group's place then moves past the record. */
    void keep(Notice notice, int status, String answer, Instant now) {
        String line = JsonNodeFactory.instance
                .objectNode()
                .put("time", now.toString())
                .put("status", status)
                .put("answer", answer)
                .put("topic", notice.topic())
                .putRawValue("record", new RawValue(notice.json()))
                .toString();
        try {
            append(line + "\n");
        } catch (IOException e) {
            throw new FailureException(
                    "Cannot keep " + notice.label() + " in " + file + " (" + e.getMessage() + "); mend that and start"
                            + " again.",
                    e);
        }
    }

    /** Opens the file each time, so that it can be moved away. */
    private void append(String text) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rwd")) {
            out.seek(Math.max(0, out.length() - 1));
            // A crash or a full disk may have left half a line.
            boolean torn = out.length() > 0 && out.read() != '\n';
            out.write(((torn ? "\n" : "") + text).getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
