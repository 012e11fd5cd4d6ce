package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.model.Grid;
import java.io.IOException;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class IdentityTest {
    /** As released. It never changes. */
    private static final String FORMAT_1 = """
            {"format":1,"epoch":"0b7e1c52-9d1e-4c0a-8a55-3f6a1d2e4b70","grid":"--rate 10","x":"detector-x",\
            "y":"detector-y","partitions":4,"repartition":false}""";

    private static final String GRID = new Grid.Rate(new BigDecimal("10.0")).describe();

    @Test
    void aReleasedIdentityIsAcceptedAndItsTopicsKeepTheirNames() throws IOException {
        Identity identity = Identity.of(FORMAT_1.getBytes(UTF_8));
        identity.requireSameTicks(GRID, "detector-x", "detector-y");
        identity.requireSamePlaces(4, false);
        assertThat(identity.toBytes()).asString(UTF_8).isEqualTo(FORMAT_1);
        assertThat(Identity.topic("a")).isEqualTo("a-identity");
        assertThat(DetectorTopology.changelog("a")).isEqualTo("a-pairs-changelog");
        assertThat(DetectorTopology.repartitionTopic("a")).isEqualTo("a-arrivals-repartition");
    }

    @Test
    void aLaterFormatAndAnEpochThatIsAPathAreRefused() throws IOException {
        Identity later = Identity.of(FORMAT_1.replace(":1,", ":2,\"more\":0,").getBytes(UTF_8));
        assertThatThrownBy(() -> later.requireSameTicks(GRID, "detector-x", "detector-y"))
                .hasMessageContaining("a later release wrote");
        assertThatThrownBy(() -> Identity.of(FORMAT_1.replace("0b7", "../").getBytes(UTF_8)))
                .hasMessageContaining("not Coincide's");
    }
}
