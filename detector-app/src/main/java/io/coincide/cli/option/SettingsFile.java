package io.coincide.cli.option;

import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the two kinds of settings file. No message quotes a value, which may be a secret. */
final class SettingsFile {
    private static final int MAX_BYTES = 1 << 20;

    /** Not a comment. A key ends as in a properties file, but the name of a network may hold more. */
    private static final Pattern OPTION =
            Pattern.compile("(?is)(?=[^#!])(network\\.(?![^=]*:\\s)[^=]*?(?=\\s*=)|[^=:\\s]*)\\s*[=:]?(.*)");

    private SettingsFile() {}

    /**
     * Lines of {@code name=value} or {@code name: value}, in order. A backslash is itself, and quotes around a value
     * go.
     */
    static List<Map.Entry<String, String>> options(Path file) {
        return text(file, "--config")
                .lines()
                .map(line -> OPTION.matcher(line.strip()))
                .filter(Matcher::matches)
                .map(line -> Map.entry(line.group(1), unquoted(line.group(2).strip())))
                .toList();
    }

    private static String unquoted(String value) {
        return value.matches("\".*\"|'.*'") ? value.substring(1, value.length() - 1) : value;
    }

    /** A Java properties file, as Kafka's own tools read it. */
    static Map<String, String> kafka(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text(file, "--kafka-config")));
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException(file + " has a broken \\u escape; write a backslash as \\\\.", e);
        }
        Map<String, String> values = new TreeMap<>();
        properties.forEach(
                (name, value) -> values.put(name.toString(), value.toString().strip()));
        return values;
    }

    static String text(Path file, String option) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            String reason = e instanceof NoSuchFileException ? "does not exist" : "cannot be read";
            throw new UsageException("The " + option + " file " + file + " " + reason + "; check the path.", e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new UsageException("The " + option + " file " + file + " is over 1 MB; check the path.");
        }
        if (bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }
}
