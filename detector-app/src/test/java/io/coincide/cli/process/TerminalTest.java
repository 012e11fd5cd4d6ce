package io.coincide.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Coincide;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalTest {
    private static String errorsOfAFailedWriteTo(OutputStream out) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, Map.of(), false);
        assertThat(Coincide.run(terminal, "--version")).isEqualTo(1);
        return err.toString(UTF_8);
    }

    @Test
    void aReaderThatHasLeftEndsTheRunWithoutAWord() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            assertThat(errorsOfAFailedWriteTo(out)).isEmpty();
        }
    }

    @Test
    void anyOtherFailureToWriteIsReported() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        assertThat(errorsOfAFailedWriteTo(full))
                .isEqualTo("coincide: Cannot write standard output: No space left on device.\n");
    }
}
