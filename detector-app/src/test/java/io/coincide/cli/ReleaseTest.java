package io.coincide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

/**
 * What has been released stays. Lines are only ever added to the lists in {@code released/}: at a release, from the
 * current lists that these tests leave in {@code target/released/}.
 */
class ReleaseTest {
    /** Without the packages below them. */
    private static final List<String> SUPPORTED = Stream.of("api", "plugin", "result", "schemas", "streams")
            .map(name -> "io.coincide." + name)
            .toList();

    private static List<String> released(String name, SortedSet<String> current) throws IOException {
        Files.write(Files.createDirectories(Path.of("target/released")).resolve(name), current);
        return Files.readAllLines(Path.of("src/test/resources/released", name));
    }

    private static Stream<Class<?>> supportedClasses() {
        return new ClassFileImporter()
                .importPackages(SUPPORTED).stream()
                        .filter(type -> SUPPORTED.contains(type.getPackageName()))
                        .filter(type -> !type.getSource()
                                .orElseThrow()
                                .getUri()
                                .toString()
                                .matches(".*(test-classes/|-tests.jar).*"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()));
    }

    @Test
    void everyCommandAndOptionIsStillThere() throws IOException {
        SortedSet<String> current = new TreeSet<>();
        Coincide.commandLine()
                .getSubcommands()
                .forEach((command, line) -> line.getCommandSpec()
                        .optionsMap()
                        .forEach((name, option) -> current.add(
                                command + " " + name + (option.arity().min() > 0 ? " VALUE" : ""))));

        assertThat(current).containsAll(released("options.txt", current));
    }

    @Test
    void everySchemaKeepsItsFingerprint() throws Exception {
        SortedSet<String> current = new TreeSet<>();
        for (Class<?> type : supportedClasses()
                .filter(SpecificRecord.class::isAssignableFrom)
                .toList()) {
            SpecificRecord record = (SpecificRecord) type.getConstructor().newInstance();
            long fingerprint = SchemaNormalization.parsingFingerprint64(record.getSchema());
            current.add("%s %016x".formatted(type.getSimpleName(), fingerprint));
        }

        assertThat(current).containsAll(released("fingerprints.txt", current));
    }

    /** Consumers in other languages load these files one by one. */
    @Test
    void everySchemaFileStandsAloneAndIsWhatItsClassWrites() throws Exception {
        File[] files = new File("../schemas/src/main/avro").listFiles();
        assertThat(files).hasSizeGreaterThanOrEqualTo(9);
        for (File file : files) {
            Schema schema = new Schema.Parser().parse(file);
            Object record = Class.forName(schema.getFullName()).getConstructor().newInstance();
            assertThat(SchemaNormalization.toParsingForm(((SpecificRecord) record).getSchema()))
                    .isEqualTo(SchemaNormalization.toParsingForm(schema));
        }
    }

    @Test
    void everySignatureOfTheJavaApiIsStillThere() throws IOException {
        SortedSet<String> all = new TreeSet<>();
        supportedClasses().forEach(type -> {
            all.add(type.toGenericString());
            Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                    .forEach(parent -> all.add(type.getName() + " is a " + parent.getTypeName()));
            Stream.of(
                            Arrays.stream(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                            Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString),
                            Arrays.stream(type.getDeclaredMethods())
                                    .filter(method -> !method.isSynthetic())
                                    .map(Method::toGenericString))
                    .flatMap(members -> members)
                    .filter(member -> member.startsWith("public ") || member.startsWith("protected "))
                    // These are for our own modules, and say so.
                    .filter(member -> !member.matches(".*io\\.coincide\\.(model|detector)\\..*"))
                    .forEach(all::add);
        });
        SortedSet<String> current =
                new TreeSet<>(all.stream().map(ReleaseTest::brief).toList());
        List<String> released = released("signatures.txt", current);

        assertThat(current).containsAll(released);
        // A new abstract method would break the plug-ins that implement its interface.
        assertThat(current.stream().filter(line -> line.matches("public abstract \\S+ plugin\\..*\\(.*")))
                .isNotEmpty()
                .isSubsetOf(released);
    }

    private static String brief(String signature) {
        return signature.replace("io.coincide.", "").replace("java.lang.", "");
    }
}
