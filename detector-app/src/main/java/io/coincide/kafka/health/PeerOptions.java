package io.coincide.kafka.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.model.Text;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.state.HostInfo;

/**
 * Warns while another instance runs with other detector options. It does not refuse, so that they can be changed one
 * instance at a time.
 *
 * <p>At each rebalance Streams tells every instance the {@code application.server} of all the living ones. Nothing
 * connects to that address here, so its host carries the options. Not thread-safe.
 */
public final class PeerOptions {
    private static final String MARK = "options.";

    /** The brokers keep this for every thread of the group in one record. A digest covers what is cut. */
    private static final int MAX_BYTES = 1500;

    private static final int PARTS_NAMED = 5;

    private final String own;
    private final Consumer<String> notes;
    private Set<String> others = Set.of();

    /** Takes this instance's {@link #address}. With the user's own address in its place, nothing is compared. */
    PeerOptions(String address, Consumer<String> notes) {
        own = address.startsWith(MARK) ? HostInfo.buildFromEndpoint(address).host() : "";
        this.notes = notes;
    }

    /** The options may be any text. Where it is a list with ", " between its parts, a warning names the parts. */
    public static String address(String options) {
        byte[] text = options.getBytes(UTF_8);
        byte[] start = Arrays.copyOf(text, Math.min(text.length, MAX_BYTES));
        return MARK + UUID.nameUUIDFromBytes(text) + "."
                + Base64.getUrlEncoder().withoutPadding().encodeToString(start) + ":0";
    }

    void compare(Collection<StreamsMetadata> instances) {
        compareHosts(instances.stream().map(StreamsMetadata::host).toList());
    }

    void compareHosts(List<String> hosts) {
        Set<String> now = hosts.stream()
                .filter(host -> !own.isEmpty() && host.startsWith(MARK) && !host.equals(own))
                .collect(Collectors.toSet());
        for (String other : now) {
            if (!others.contains(other)) {
                notes.accept("Warning: another instance runs with other detector options" + difference(other)
                        + ", so a result depends on which one computes it. Give them all the same.");
            }
        }
        if (now.isEmpty() && !others.isEmpty()) {
            notes.accept("All instances have the same detector options again.");
        }
        others = now;
    }

    private String difference(String other) {
        String there = only(other, own);
        String here = only(own, other);
        return there.equals(here) ? "" : " (" + there + " there, " + here + " here)";
    }

    private static String only(String host, String other) {
        List<String> common = parts(other);
        return parts(host).stream()
                .filter(part -> !common.contains(part))
                .limit(PARTS_NAMED)
                .map(Text::quote)
                .reduce((one, next) -> one + ", " + next)
                .orElse("nothing more");
    }

    private static List<String> parts(String host) {
        String text = new String(Base64.getUrlDecoder().decode(host.substring(host.lastIndexOf('.') + 1)), UTF_8);
        return List.of(text.replaceAll("[{}\"]", "").split(", ", -1));
    }
}
