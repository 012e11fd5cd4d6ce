package io.coincide;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("io.coincide");

    private static DescribedPredicate<JavaClass> within(String packages) {
        return JavaClass.Predicates.resideInAnyPackage(Stream.of(packages.split(" +"))
                .map(name -> "io.coincide." + name + "..")
                .toArray(String[]::new));
    }

    /** Besides these, every package may import results and the generated schemas, and {@code cli} may import all. */
    @ParameterizedTest
    @CsvSource(textBlock = """
                    replay,   streams kafka files simulate format detector model
                    kafka,    streams http files.waveform.seed format detector stats model
                    notify,   streams http format model
                    web,      format model
                    files,    format model
                    simulate, api detector stats model
                    streams,  api detector stats model
                    api,      detector stats plugin model
                    result,   result
                    http,     model
                    format,   model
                    detector, stats plugin model
                    stats,    stats
                    plugin,   plugin
                    model,    model
                    """)
    void importsPointOneWay(String layer, String mayImport) {
        noClasses()
                .that(within(layer))
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("io.coincide..")
                        .and(DescribedPredicate.not(within(layer + " schemas result " + mayImport))))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "cli, process output option command",
        "stats, count vote whole",
        "detector, state filter settings align event score",
        "files, source table waveform",
        "files.waveform, trace array simple seed hdf5",
        "files.table, cell time row text record workbook parquet column",
        "streams, avro spec commit store task",
        "kafka, registry wire stream client broker output health upkeep application"
    })
    void theStagesOfALayerImportOnlyEarlierOnes(String layer, String stages) {
        String[] order = stages.split(" ");
        for (int later = 1; later < order.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                noClasses()
                        .that(within(layer + "." + order[earlier]))
                        .should()
                        .dependOnClassesThat(within(layer + "." + order[later]))
                        .allowEmptyShould(true)
                        .check(PRODUCT);
            }
        }
    }

    @Test
    void noPackagesImportEachOther() {
        slices().matching("io.coincide.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void twoClassesKnowTheInternalsOfJhdf() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.hdf5\\.Hdf(Storage|Dataset)")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("io.jhdf..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages("io.jhdf.api..", "io.jhdf.exceptions")))
                .check(PRODUCT);
    }

    @Test
    void twoClassesKnowTheInternalsOfKafkaStreams() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.streams\\.commit\\.(CommitHook|Outbox)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka.streams..internals..")
                .check(PRODUCT);
    }

    @Test
    void theDetectorSpellsNoFlag() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../libraries/core/src/main/java/io/coincide/detector"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file)).as(file.toString()).doesNotContainPattern("[\" ]--[a-z]+[-\" ,.]");
            }
        }
    }

    @Test
    void onlyTheKafkaPackageKnowsKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.coincide.kafka..", "io.coincide.streams..", "io.coincide.schemas..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..")
                .check(PRODUCT);
    }

    @Test
    void oneClassUsesTheInternalsOfTheBroker() {
        noClasses()
                .that()
                .doNotHaveSimpleName("KafkaNode")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage("org.apache.kafka..", "kafka..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(
                                "org.apache.kafka.clients..",
                                "org.apache.kafka.common..",
                                "org.apache.kafka.streams..")))
                .check(PRODUCT);
    }

    @Test
    void theDetectorHasNoFileNetworkOrClock() {
        noClasses()
                .that(within("detector stats model"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }
}
