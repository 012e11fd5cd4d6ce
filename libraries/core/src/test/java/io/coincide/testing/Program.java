package io.coincide.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real process, with its output and errors in one file. Closing it kills it. */
public final class Program implements AutoCloseable {
    /** So long that only a hang reaches it. No test is about speed. */
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 150));

    public static final Path COINCIDE =
            Path.of("target/dist/coincide/bin/coincide").toAbsolutePath();

    /** Short runs spend less of the machine without the optimising compiler. */
    private static final String FRUGAL = "-Xmx512m -XX:TieredStopAtLevel=1";

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Process process;
    private final Path log;

    /** Arguments are turned into text, and a collection among them stands for its items. */
    public Program(Path folder, Map<String, String> environment, Object... arguments) {
        try {
            log = Files.createTempFile(folder, "program", ".log");
            ProcessBuilder builder = new ProcessBuilder(flat(arguments))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("COINCIDE_"));
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().put("JAVA_OPTS", FRUGAL);
            builder.environment().put("XDG_STATE_HOME", folder.toString());
            builder.environment().putAll(environment);
            process = builder.start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public static Program coincide(Path folder, Object... arguments) {
        return new Program(folder, Map.of(), COINCIDE, List.of(arguments));
    }

    public static List<String> flat(Object... arguments) {
        List<String> words = new ArrayList<>();
        for (Object argument : arguments) {
            words.addAll(
                    argument instanceof Collection<?> items ? flat(items.toArray()) : List.of(argument.toString()));
        }
        return words;
    }

    /** Whether a command ends with status 0, which tells whether a tool is installed. */
    public static boolean works(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException notThere) {
            return false;
        }
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> lines() {
        return output().lines().toList();
    }

    public Program awaitOutput(String text) {
        await().atMost(PATIENCE).until(() -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    public Program awaitReady() {
        return awaitOutput("is ready");
    }

    /** The first group of the first match in the output. */
    public String find(String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(output());
        assertThat(matcher.find()).as("%s in %s", pattern, output()).isTrue();
        return matcher.group(1);
    }

    /** Asks the HTTP server whose address the program has printed. */
    public HttpResponse<String> get(String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(find("page is at (\\S+)") + path))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }

    /** The value of a series, which is given with its labels if it has any. */
    public double metric(String series) {
        return get("metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElse(Double.NaN);
    }

    public Program assertEndsWith(int status) {
        int actual = process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .handle((ended, hung) -> ended == null ? -1 : ended.exitValue())
                .join();
        assertThat(actual).as("the exit status, after:%n%s", output()).isEqualTo(status);
        return this;
    }

    /** Sends SIGTERM, which must end it cleanly. One that takes 10 s gives itself up with status 1. */
    public Program stop() {
        process.toHandle().destroy();
        return assertEndsWith(0);
    }

    /** Sends SIGKILL, to it and to what it has started. */
    @Override
    public void close() {
        Stream.concat(process.descendants().toList().stream(), Stream.of(process.toHandle()))
                .forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
