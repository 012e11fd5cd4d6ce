package io.coincide.kafka.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.kafka.Runs;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.TopologySpec;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityTest {
    /** As released. It never changes. */
    private static final String FORMAT_1 = """
            {"format":1,"epoch":"0b7e1c52-9d1e-4c0a-8a55-3f6a1d2e4b70","grid":"--rate 10","x":"detector-x",\
            "y":"detector-y","partitions":4,"repartition":false}""";

    private static final String EPOCH = "0b7e1c52-9d1e-4c0a-8a55-3f6a1d2e4b70";
    private static final TopologySpec PAIRS = Runs.spec("--rate 10.0");

    @Test
    void aReleasedIdentityIsAcceptedAndItsTopicsKeepTheirNames() throws IOException {
        Identity identity = Identity.of(FORMAT_1.getBytes(UTF_8));
        identity.requireSameTicks(PAIRS);
        identity.requireSamePlaces(4, false);
        assertThat(identity.unwrapsKeys()).isFalse();
        assertThat(Identity.fresh(PAIRS, 4, false).unwrapsKeys()).isTrue();
        assertThat(Identity.toBytes(identity)).asString(UTF_8).isEqualTo(FORMAT_1);
        assertThat(Identity.topic("a")).isEqualTo("a-identity");
        assertThat(DetectorTopology.changelog("a")).isEqualTo("a-pairs-changelog");
        assertThat(DetectorTopology.repartitionTopic("a")).isEqualTo("a-arrivals-repartition");
    }

    /** Each refusal is one that the detector would make, or a change that it could not notice. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --rate 10 --statistic vote | with --rate 10 and the vote
            --rate 10 --network n=X,Y  | with named networks
            --rate 10 --topics a,b     | with --rate 10 and the pair a,b
            --rate 10 --topics X,Y     | not --topics
            """)
    void aReleasedIdentityRefusesNetworks(String options, String message) throws IOException {
        Identity identity = Identity.of(FORMAT_1.getBytes(UTF_8));
        assertThatThrownBy(() -> identity.requireSameTicks(Runs.spec(options))).hasMessageContaining(message);
    }

    @Test
    void namedNetworksAreStoredOneByOneAndMayComeAndGo() throws IOException {
        String stored = """
                {"format":2,"epoch":"%s","grid":"named networks","x":"","y":"","partitions":4,"repartition":true}""";
        String claim = "{\"network\":\"n\",\"grid\":\"--bin 1s --aggregate max and the vote\"}";
        TopologySpec spec = Runs.spec("--topics a,b,c --network n=a,b,c --within 2s");
        Identity fresh = Identity.fresh(spec, 4, true);
        assertThat(Identity.toBytes(fresh)).asString(UTF_8).isEqualTo(stored.formatted(fresh.epoch()));
        assertThat(Identity.toBytes(Identity.claims(spec).get(0)))
                .asString(UTF_8)
                .isEqualTo(claim);
        assertThat(Identity.Claim.of(FORMAT_1.getBytes(UTF_8))).isEmpty();

        TopologySpec grown = Runs.spec("--topics a,b,c,d --network n=a,b,c,d --network m=a,d --within 2s");
        for (String format : new String[] {":1,", ":2,"}) {
            Identity.of(stored.formatted(EPOCH).replace(":2,", format).getBytes(UTF_8))
                    .requireSameTicks(grown);
        }
        Identity.Claim read = Identity.Claim.of(claim.getBytes(UTF_8)).orElseThrow();
        read.requireSameAs(Identity.claims(grown).get(0));
        TopologySpec wider = Runs.spec("--topics a,b,c --network n=a,b,c --within 4s");
        assertThatThrownBy(() -> read.requireSameAs(Identity.claims(wider).get(0)))
                .hasMessageContainingAll("network 'n'", "--bin 1s", "--bin 2s", "another name");
    }

    @Test
    void aLaterFormatAndAnEpochThatIsAPathAreRefused() throws IOException {
        Identity later = Identity.of(FORMAT_1.replace(":1,", ":3,\"more\":0,").getBytes(UTF_8));
        assertThatThrownBy(() -> later.requireSameTicks(PAIRS)).hasMessageContaining("a later release wrote");
        assertThatThrownBy(() -> Identity.of(FORMAT_1.replace("0b7", "../").getBytes(UTF_8)))
                .hasMessageContaining("not Coincide's");
    }
}
