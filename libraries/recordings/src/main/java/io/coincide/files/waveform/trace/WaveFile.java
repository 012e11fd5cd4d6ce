package io.coincide.files.waveform.trace;

import io.coincide.files.source.Source;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An unpacked file as the readers see it: bytes by position, and the words for what is wrong with them. */
public final class WaveFile {
    /** Each channel costs a few buffers, so a header must not be able to ask for any number. */
    public static final int MAX_CHANNELS = 4096;

    /** The same for segments, of which a file that is all gaps has many. */
    private static final long MAX_SEGMENTS = Runtime.getRuntime().maxMemory() / 1024;

    private final Source source;
    private final List<String> notes = new ArrayList<>();
    private long segments;

    public WaveFile(Source source) {
        this.source = source;
    }

    public Source source() {
        return source;
    }

    public long size() {
        return source.size();
    }

    public boolean isPipe() {
        Path path = source.path();
        return path == null || !Files.isRegularFile(path);
    }

    /** The file's name without its folders and the ending of its format. */
    public String stem() {
        return source.shortName()
                .replaceFirst("(?i)(?<=.)(\\.(npy|wav|sac|h5|hdf5?|nwb|nc|mat|slist|tspair))?(\\.gz)?$", "");
    }

    /** A few bytes, such as a header, which {@code what} names. */
    public ByteBuffer read(long position, int length, ByteOrder order, String what) {
        require(position, length, what);
        ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
        source.read(position, bytes);
        return bytes.flip();
    }

    /** A header's text, without the spaces or zeros that pad it. */
    public static String text(ByteBuffer header, int at, int length) {
        byte[] bytes = new byte[length];
        header.get(at, bytes);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int end = text.indexOf(0);
        return (end < 0 ? text : text.substring(0, end)).strip();
    }

    /** Refuses a claim that the file holds these bytes, if it does not. */
    public void require(long position, long length, String what) {
        if (position < 0 || length < 0 || length > size() - position) {
            throw cutShort(what + " at byte " + Words.count(position) + " should take " + Words.count(length, "byte"));
        }
    }

    public void requireChannels(long count) {
        if (count > MAX_CHANNELS) {
            throw refused("has more than " + Words.count(MAX_CHANNELS) + " channels, which is the limit; split it");
        }
    }

    public void countSegment() {
        if (++segments > MAX_SEGMENTS) {
            throw refused("has more than " + Words.count(MAX_SEGMENTS) + " gaps or records out of order, which is too"
                    + " many for this memory; split it, or give Java more with -Xmx");
        }
    }

    public UsageException cutShort(String claim) {
        return new UsageException(source.name() + " is cut short: " + claim + ", but the file ends at byte "
                + Words.count(size()) + ". Copy or download it again.");
    }

    public UsageException damaged(long position, String fault) {
        return damaged("byte " + Words.count(position), fault);
    }

    public UsageException damaged(String place, String fault) {
        return new UsageException(
                source.name() + " is damaged at " + place + ": " + fault + ". Copy or download it again.");
    }

    /** For a sound file that cannot be used. The words follow its name, and end with the remedy. */
    public UsageException refused(String words) {
        return new UsageException(source.name() + " " + words + ".");
    }

    public void note(String words) {
        notes.add(source.name() + " " + words + ".");
    }

    public List<String> notes() {
        return notes;
    }
}
