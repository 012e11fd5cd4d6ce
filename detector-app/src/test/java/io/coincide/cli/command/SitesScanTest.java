package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.detector.settings.Sites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SitesScanTest {
    @TempDir
    Path folder;

    /** Streams whose names begin with A are knocked 15 times, and all share one event. */
    private Cli scan(String streams, String options) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("scan"));
        for (String name : streams.split(" ")) {
            Random random = new Random(name.hashCode() * 1_000_003L);
            List<String> rows = IntStream.range(0, 16_000)
                    .mapToObj(i -> ""
                            + (random.nextGaussian()
                                    + (i == 8500 ? 20 : name.startsWith("A") && i > 0 && i % 1000 == 0 ? 10 : 0)))
                    .toList();
            arguments.add(Files.write(folder.resolve(name + ".csv"), rows));
        }
        arguments.addAll(List.of(
                ("--sample-rate 1 --within 2s --far 1/week " + options).strip().split(" ")));
        return Cli.run(arguments.toArray());
    }

    @Test
    void knocksOnOneStationAreOneVote() throws IOException {
        Cli grouped = scan("A.z A.n A.e B C", "");

        assertThat(grouped.err()).contains("share one vote: A (3 streams). At least 2 of 3 sites must agree");
        assertThat(grouped.out()).contains(" 1 confirmed");
        assertThat(scan("A.z A.n A.e B C", "--site none").out()).containsPattern(" 1\\d confirmed");
    }

    @Test
    void sitesAreGivenByPatterns() throws IOException {
        assertThat(scan("A1 A2 A3 B C", "--site hut=A?").out()).contains(" 1 confirmed");
    }

    @Test
    void aSingleSiteVotesByItsStreamsWithAWarning() throws IOException {
        Cli run = scan("A.z A.n A.e", "");

        assertThat(run.err()).contains("All the streams are of one site, A, so each has a vote of its own");
        assertThat(run.out()).containsPattern(" 1\\d confirmed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --site hut                  | takes NAME=STREAM
            --site hut=D                | names no stream
            --site hut=B --site shed=B  | in both 'hut' and 'shed'
            --quorum 3                  | With 2 sites, each with one vote unless you give --site none
            """)
    void whatCannotWorkIsRefused(String options, String message) throws IOException {
        Cli run = scan("A.z A.n B", options);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "IU.ANMO.00.BHZ, IU.ANMO",
        "BW.UH1..SHZ, BW.UH1",
        "N.ATKH.U, N.ATKH",
        "BW.UH1, BW.UH1",
        "ST.BHZ, ST",
        "A.z, A",
        "lab.north.temp, lab.north",
        "probe.2, probe.2",
        "plain, plain"
    })
    void aNameImpliesItsSite(String stream, String site) {
        assertThat(Sites.implied(stream)).isEqualTo(site);
    }
}
