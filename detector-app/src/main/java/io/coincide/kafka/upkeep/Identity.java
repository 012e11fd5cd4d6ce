package io.coincide.kafka.upkeep;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.detector.settings.Network;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.streams.spec.NetworkSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * What an application's stored state and offsets take for granted. It is kept as JSON in the {@link IdentityTopic}.
 *
 * @param epoch new after each reset, and the name of the folder with the local state, so that an instance which missed
 *     the reset cannot take its old files for current ones
 * @param grid the options that give each key's state its meaning, or a note that the networks are named
 * @param x empty, as is {@code y}, with {@code --topics}, which may change as streams come and go
 * @param partitions of the store
 * @param repartition whether a key's partition is ours to choose, as it always is with {@code --topics}
 */
public record Identity(int format, String epoch, String grid, String x, String y, int partitions, boolean repartition) {
    /** Format 2 has the fields of format 1, and differs in {@link #unwrapsKeys}. */
    private static final int FORMAT = 2;

    private static final String NAMED = "named networks";
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** The options that give one named network's state its meaning. */
    record Claim(String network, String grid) {
        /** Empty for a record of another kind. */
        static Optional<Claim> of(byte[] bytes) throws IOException {
            JsonNode record = JSON.readTree(bytes);
            return record.has("network") ? Optional.of(JSON.treeToValue(record, Claim.class)) : Optional.empty();
        }

        void requireSameAs(Claim wanted) {
            if (!grid.equals(wanted.grid)) {
                throw new UsageException("The stored state of the network " + Text.quote(network) + " "
                        + otherTicks(grid, wanted.grid)
                        + "; go back, give the network another name, run without it and 'coincide forget' it,"
                        + " or start afresh with 'coincide reset'.");
            }
        }
    }

    /** Ends the claim of a network that has no state any more. Earlier releases pass over such a record. */
    record Release(String released) {
        /** Empty for a record of another kind. */
        static Optional<Release> of(byte[] bytes) throws IOException {
            return Optional.ofNullable(JSON.readTree(bytes).get("released")).map(name -> new Release(name.asText()));
        }
    }

    public static Identity fresh(TopologySpec spec, int partitions, boolean repartition) {
        Topics topics = spec.formats().topics();
        return new Identity(
                FORMAT, UUID.randomUUID().toString(), grid(spec), topics.x(), topics.y(), partitions, repartition);
    }

    static List<Claim> claims(TopologySpec spec) {
        return spec.networks().byName().entrySet().stream()
                .map(named -> new Claim(named.getKey(), grid(named.getValue())))
                .toList();
    }

    private static String grid(TopologySpec spec) {
        NetworkSpec each = spec.networks().ofEachKey();
        return each == null ? NAMED : grid(each);
    }

    /** A vote's detector notices a change of its streams by itself. A pair's knows them only as X and Y. */
    private static String grid(NetworkSpec network) {
        String ticks = network.settings().alignment().grid().describe();
        if (network.settings().method().votes()) {
            return ticks + " and the vote";
        }
        return network.streams().equals(Network.PAIR.streams())
                ? ticks
                : ticks + " and the pair " + String.join(",", network.streams());
    }

    /** State in format 1 lies under each key as it was sent, with any quotes and envelope, and must be found there. */
    public boolean unwrapsKeys() {
        return format > 1;
    }

    public static String topic(String application) {
        return application + "-identity";
    }

    /** Refuses to go on with other ticks or other topics. */
    public void requireSameTicks(TopologySpec spec) {
        if (format < 1 || format > FORMAT) {
            throw refusal("is in format " + format + ", which a later release wrote");
        }
        if (!grid.equals(grid(spec))) {
            throw refusal(otherTicks(grid, grid(spec)));
        }
        Topics topics = spec.formats().topics();
        if (!x.equals(topics.x()) || !y.equals(topics.y())) {
            throw refusal("comes from " + (x.isEmpty() ? "--topics" : "the topics " + x + " and " + y) + ", not "
                    + (topics.sides() ? topics.x() + " and " + topics.y() : "--topics"));
        }
    }

    private static String otherTicks(String stored, String wanted) {
        return "was made with " + stored + ", and its ticks mean nothing with " + wanted;
    }

    /** Refuses to go on where pairs would come to other partitions than their state is in. */
    public void requireSamePlaces(int inputPartitions, boolean newRepartition) {
        if (repartition != newRepartition) {
            throw refusal("was made " + (repartition ? "with" : "without") + " --repartition, which moves the pairs");
        }
        if (!repartition && partitions != inputPartitions) {
            throw refusal("was made when the input had " + partitions + " partitions, and with " + inputPartitions
                    + " the pairs have moved");
        }
    }

    private static UsageException refusal(String why) {
        return new UsageException("The stored state " + why + "; go back, choose another --application-id, or start"
                + " afresh with 'coincide reset'.");
    }

    /** Of an identity, a claim or a release. */
    static byte[] toBytes(Record record) {
        try {
            return JSON.writeValueAsBytes(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Identity of(byte[] bytes) throws IOException {
        Identity identity = JSON.readValue(bytes, Identity.class);
        // It names a folder that a reset deletes.
        if (!String.valueOf(identity.epoch).matches("[0-9a-f-]{36}")) {
            throw new IOException("the record is not Coincide's");
        }
        return identity;
    }
}
