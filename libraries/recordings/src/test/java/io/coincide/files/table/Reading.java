package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.coincide.files.RecordingFiles;
import io.coincide.files.Recordings;
import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Selection;
import io.coincide.files.source.Source;
import io.coincide.format.Fields;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of recordings share. Samples are shown as {@code time=value} or {@code #tick=value}. */
abstract class Reading {
    @TempDir
    Path folder;

    /** A layout from options such as {@code "value=Open"}. */
    static Layout layout(String... options) {
        Map<String, String> given = new HashMap<>();
        for (String option : options) {
            given.put(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        Time.Notation unit = Time.Notation.valueOf(given.getOrDefault("unit", "SECONDS"));
        return new Layout(
                new Fields(
                        given.get("value"),
                        given.get("time"),
                        given.get("tick"),
                        unit,
                        given.get("stream"),
                        given.containsKey("waveforms")),
                new Selection(
                        "--value-field",
                        Selection.Unchosen.valueOf(given.getOrDefault("unchosen", "ASK")),
                        Channels.of(list(given.get("channels"))),
                        given.get("fraction"),
                        given.get("sheet"),
                        given.containsKey("needsTimes")),
                given.get("format"),
                Optional.ofNullable(given.get("zone")).map(ZoneId::of).orElse(null),
                Optional.ofNullable(given.get("encoding")).map(Charset::forName).orElse(null),
                Optional.ofNullable(given.get("delimiter"))
                        .map(text -> text.charAt(0))
                        .orElse(null),
                Optional.ofNullable(given.get("mark"))
                        .map(text -> text.charAt(0))
                        .orElse(null),
                list(given.get("missing")),
                Optional.ofNullable(given.get("rate")).map(BigDecimal::new).orElse(null),
                null);
    }

    private static List<String> list(String items) {
        return items == null ? List.of() : List.of(items.split(","));
    }

    static List<TableRecording> open(Progress progress, RecordingFiles.Input... inputs) {
        return open(List.of(inputs), progress).streams().stream()
                .map(TableRecording.class::cast)
                .toList();
    }

    private static Recordings open(List<RecordingFiles.Input> inputs, Progress progress) {
        Channels channels = inputs.get(0).layout().selection().channels();
        return RecordingFiles.open(
                inputs, index -> Source.open(inputs.get(index).file()), channels, false, progress);
    }

    /** The one stream of a file. */
    static TableRecording open(Path file, Layout layout, Progress progress) {
        List<TableRecording> streams = open(progress, new RecordingFiles.Input(file, layout));
        assertThat(streams).hasSize(1);
        return streams.get(0);
    }

    static List<TableRecording> openPair(Path x, Layout xLayout, Path y, Layout yLayout) {
        return open(Progress.NONE, new RecordingFiles.Input(x, xLayout), new RecordingFiles.Input(y, yLayout));
    }

    Path file(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    static String show(Recording recording) {
        try (recording) {
            StringJoiner out = new StringJoiner(" ");
            for (Sample sample = recording.next(); sample != null; sample = recording.next()) {
                out.add((sample.tick() == null ? "" : "#" + sample.tick())
                        + (sample.tick() != null && sample.time() != null ? "@" : "")
                        + (sample.time() == null ? "" : sample.time()) + "=" + sample.value(0));
            }
            return out.toString();
        }
    }

    String read(byte[] bytes, String... options) {
        return show(open(file("x.csv", bytes), layout(options), Progress.NONE));
    }

    String read(String text, String... options) {
        return read(text.getBytes(UTF_8), options);
    }

    /** What each stream of some files shows, by its name and in their order. */
    static Map<String, String> streams(List<Path> files, String... options) {
        Layout layout = layout(options);
        List<RecordingFiles.Input> inputs = files.stream()
                .map(file -> new RecordingFiles.Input(file, layout))
                .toList();
        Map<String, String> shown = new LinkedHashMap<>();
        try (Recordings all = open(inputs, Progress.NONE)) {
            for (int i = 0; i < all.names().size(); i++) {
                shown.put(all.names().get(i), show(all.streams().get(i)));
            }
        }
        return shown;
    }

    Map<String, String> streams(String text, String... options) {
        return streams(List.of(file("x.csv", text)), options);
    }

    List<String> notes(String text, String... options) {
        try (TableRecording recording = open(file("x.csv", text), layout(options), Progress.NONE)) {
            return recording.notes();
        }
    }

    /** The message with which opening refuses a file. */
    String refusal(byte[] bytes, String... options) {
        UsageException error = catchThrowableOfType(
                UsageException.class,
                () -> open(file("x.csv", bytes), layout(options), Progress.NONE).close());
        return error == null ? "accepted as " + read(bytes, options) : error.getMessage();
    }

    String refusal(String text, String... options) {
        return refusal(text.getBytes(UTF_8), options);
    }
}
