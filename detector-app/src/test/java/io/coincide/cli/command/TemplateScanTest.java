package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.cli.output.TemplateFile;
import io.coincide.detector.filter.Templates;
import io.coincide.model.SampleRate;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateScanTest {
    /** As format 1 was first written. It must be read like this for ever. */
    private static final String FORMAT_1 = "{\"format\":1,\"streams\":{"
            + "\"a\":{\"samples\":1,\"nanoseconds\":10000000,\"filter\":\"whiten:3:2\"},"
            + "\"b\":{\"samples\":1,\"nanoseconds\":10000000,\"filter\":\"none\"}},"
            + "\"templates\":[{\"from\":\"1500\",\"to\":\"1600\",\"notation\":\"milliseconds\",\"lead\":20000000,"
            + "\"parts\":{\"a\":[0.1,-2.0,3.0,4.0,5.0,6.0,7.0,8.0,9.0,1.0E-21]}}]}\n";

    @TempDir
    Path folder;

    private Path table;

    /** A minute at 100 Hz, with a strong event at 20 s and weak repeats at 35 and 50 s. */
    @BeforeEach
    void write() throws IOException {
        Random noise = new Random(1);
        List<String> rows = new ArrayList<>(List.of("time,a,b,c,d"));
        for (int i = 0; i < 6000; i++) {
            StringBuilder row = new StringBuilder(i / 100 + "." + i / 10 % 10 + i % 10);
            for (int stream = 0; stream < 4; stream++) {
                int into = (i - 500) % 1500 - 10 * stream;
                double size = i < 2000 || into < 0 || into >= 120 ? 0 : i < 3000 ? 10 : 0.7;
                double shape = new Random(7919L * 7919 * (4L * into + stream)).nextGaussian();
                row.append(',').append((float) (noise.nextGaussian() + size * shape));
            }
            rows.add(row.toString());
        }
        table = Files.write(folder.resolve("day.csv"), rows);
    }

    private Cli scan(String options, Object... more) {
        return Cli.run(Stream.of(List.of("scan", table), List.of(options.split(" ")), List.of(more))
                .flatMap(List::stream)
                .toArray());
    }

    @Test
    void theSummaryOfAutoGivesALikeThatFindsTheRepeats() {
        Cli first = scan("--filter auto --within 0.5s --far 10/hour");
        String like = first.out().substring(first.out().lastIndexOf("--like")).strip();

        Cli second = scan(like + " --far 1/hour");

        assertThat(like).matches("--like 19\\.\\d+\\.\\.22\\.\\d+");
        assertThat(second.out())
                .contains("3 confirmed", "itself, which is no evidence: " + like.substring(7), "1 is a template")
                .containsPattern("0\\.\\d\\d with " + like.substring(7));
    }

    @Test
    void savedTemplatesGiveTheSameAlertsAndCanBeAddedTo() {
        Path saved = folder.resolve("templates.json");

        Cli cut = scan("--like 20..22 --far 1/hour --json --save-templates", saved);
        Cli read = scan("--far 1/hour --json --templates", saved);
        scan("--like 35..37 --like 20..22 --templates", saved, "--save-templates", saved);

        assertThat(cut.out()).contains(",self-match-no-evidence:1.0:20..22\"").containsPattern(",match:0\\.\\d+:20");
        assertThat(read.out()).isEqualTo(cut.out());
        assertThat(TemplateFile.read(saved).all()).extracting(one -> one.name()).containsExactly("20..22", "35..37");
    }

    @Test
    @Tag("slow")
    void throughKafkaTheAlertsAreTheSame() {
        Cli replayed = Cli.run("replay", table, "--like", "20..22", "--far", "1/hour", "--block", 37, "--json");

        assertThat(replayed.out())
                .contains(",match:")
                .isEqualTo(scan("--like 20..22 --far 1/hour --json").out());
    }

    @Test
    void theReportHoldsTheMatchesOfEachStream() throws IOException {
        Path report = folder.resolve("report.html");

        scan("--like 20..22 --far 1/hour --report", report);

        assertThat(Files.readString(report))
                .contains("\"template\":\"20..22\",\"stream\":\"d\"", "\"itself\":true")
                .containsPattern("\"rows\":\\[\\{\"time\":\"(35|50)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --like 20                         | is not a span FROM..TO
            --like 22..20                     | the earlier time must come first
            --like 2020-01-01..2020-01-02     | the recordings have times such as 0
            --like 20..20.05                  | In the template 20..20.05, the number of samples of 'a'
            --like 59..61                     | The template 59..61 has a gap
            --like 0..2                       | the time that the filter takes to settle
            --like 20..22 --aggregate mean    | leave out --statistic, --aggregate
            --save-templates x.json           | has nothing to save
            --templates nowhere.json          | there is no such file
            --filter auto                     | auto takes its time scale from --within
            """)
    void whatCannotWorkIsRefusedWithItsCause(String options, String message) {
        Cli run = scan(options);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '"format":1'    | '"later":[],"format":2' | it has format 2, and this release reads 1
            '"format":1,'   | ''                      | it is damaged
            '"lead":0'      | '"lead":null'           | it is damaged
            '"lead":0'      | '"lead":-1'             | The lead of the template 20..22
            '"to":"22"'     | '"to":"23"'             | The template 20..23 has a part
            '"d":'          | '"e":'                  | The stream 'd' is not in the template 20..22
            whiten          | blacken                 | 'blacken'
            }]}             | ''                      | it is damaged
            """)
    void aFileThatIsDamagedOrDoesNotFitIsRefused(String from, String to, String message) throws IOException {
        Path saved = folder.resolve("templates.json");
        scan("--like 20..22 --save-templates", saved);
        Files.writeString(saved, Files.readString(saved).replace(from, to));

        Cli run = scan("--templates", saved);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void format1IsReadAndWrittenAsItWas() throws IOException {
        Templates templates = TemplateFile.read(Files.writeString(folder.resolve("one.json"), FORMAT_1));
        StringWriter written = new StringWriter();
        TemplateFile.write(templates, written);

        assertThat(templates.source("a").rate()).isEqualTo(SampleRate.of(100));
        assertThat(templates.all().get(0).stamp()).isEqualTo(1_480_000_000L);
        assertThat(written).hasToString(FORMAT_1);
    }
}
