package io.coincide.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.schemas.Alert;
import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Stage;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ClassSecurityValidator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case runs with its own copy of Avro and the generated classes, as in a JVM that has just started. */
class GeneratedClassesTest {
    @ParameterizedTest
    @ValueSource(strings = {"withNothingSet", "withAValidatorSetBefore", "withAValidatorSetAfter"})
    void anAlertIsReadAndNothingElseIsTrusted(String how) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        byte[] alert = RecordSerde.of(Alert.class).serialize("t", Examples.alert("k", "e1", Stage.confirmed));
        try (var fresh = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            fresh.loadClass(Application.class.getName())
                    .getMethod(how, byte[].class)
                    .invoke(null, alert);
        }
    }

    /** A consumer, which has Avro trust {@link BitSet} where it sets a validator. */
    public static final class Application {
        private Application() {}

        public static void withNothingSet(byte[] bytes) throws IOException {
            read(bytes);
            var bySchema = new SpecificDatumReader<Alert>(Alert.getClassSchema());
            var body = DecoderFactory.get().binaryDecoder(bytes, 10, bytes.length - 10, null);
            assertThat(bySchema.read(null, body).getId()).isEqualTo("e1");
        }

        public static void withAValidatorSetBefore(byte[] bytes) throws IOException {
            ClassSecurityValidator.setGlobal(BitSet.class::equals);
            withNothingSet(bytes);
            ClassSecurityValidator.validate(BitSet.class);
        }

        public static void withAValidatorSetAfter(byte[] bytes) throws IOException {
            assertThat(Alert.getClassSchema()).isNotNull();
            ClassSecurityValidator.setGlobal(BitSet.class::equals);
            read(bytes);
            ClassSecurityValidator.validate(BitSet.class);
        }

        private static void read(byte[] bytes) throws IOException {
            Alert alert = Alert.fromByteBuffer(ByteBuffer.wrap(bytes));
            assertThat(alert.getStage()).isEqualTo(Stage.confirmed);
            assertThat(Alert.newBuilder(alert).build()).isEqualTo(alert);
            assertThat(RecordSerde.alerts().deserialize("t", bytes)).isEqualTo(alert);
            for (Class<?> other : List.of(Random.class, Application.class, RecordSerde.class)) {
                assertThatThrownBy(() -> ClassSecurityValidator.validate(other)).isInstanceOf(SecurityException.class);
            }
        }
    }
}
