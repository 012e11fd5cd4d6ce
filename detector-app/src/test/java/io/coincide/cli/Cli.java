package io.coincide.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.cli.process.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;

/** One finished run of the command line, in this process. Arguments are turned into text, so paths and numbers do. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... arguments) {
        return runWith(Map.of(), "", arguments);
    }

    /** {@code environment} is all the variables that the command sees, and {@code in} its standard input. */
    public static Cli runWith(Map<String, String> environment, String in, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream(in.getBytes(UTF_8)), out, err, environment, false);
        int status = Coincide.run(
                terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
    }
}
