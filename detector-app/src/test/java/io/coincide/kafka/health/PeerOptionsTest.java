package io.coincide.kafka.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.Test;

class PeerOptionsTest {
    private final List<String> notes = new ArrayList<>();

    private static List<String> hosts(String... options) {
        return Stream.of(options)
                .map(one -> HostInfo.buildFromEndpoint(PeerOptions.address(one)).host())
                .toList();
    }

    @Test
    void aRollingChangeIsToldOnceAtItsStartAndOnceAtItsEnd() {
        String own = "{\"window\": 100, \"alpha\": 0.001, \"feature\": \"größte\"}";
        PeerOptions peers = new PeerOptions(PeerOptions.address(own), notes::add);
        peers.compareHosts(hosts(own, own));
        peers.compareHosts(List.of("somebody.example"));
        assertThat(notes).isEmpty();
        peers.compareHosts(hosts(own, own.replace("100", "200")));
        peers.compareHosts(hosts(own, own.replace("100", "200")));
        peers.compareHosts(hosts(own));
        assertThat(notes).hasSize(2);
        assertThat(notes.get(0)).contains("('window: 200' there, 'window: 100' here)");
        assertThat(notes.get(1)).contains("the same detector options again");
    }

    @Test
    void aDifferenceAtTheEndOfALongTextIsNoticed() {
        String start = "station, ".repeat(10_000);
        assertThat(PeerOptions.address(start)).hasSizeLessThan(2100);
        new PeerOptions(PeerOptions.address(start + "a"), notes::add).compareHosts(hosts(start + "b"));
        assertThat(notes).singleElement().asString().contains("other detector options, so");
    }
}
