package io.coincide.streams.spec;

import io.coincide.detector.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A network's settings, and the names by which the input calls its streams, which a pair's settings may not have. */
public final class NetworkSpec {
    private final List<String> streams;
    private final Settings settings;
    private final Map<String, Integer> indexes = new HashMap<>();

    public NetworkSpec(List<String> streams, Settings settings) {
        this.streams = List.copyOf(streams);
        this.settings = settings;
        streams.forEach(name -> indexes.put(name, indexes.size()));
        if (indexes.size() != settings.network().size()) {
            throw new IllegalArgumentException(streams + " are not the streams of " + settings.network());
        }
    }

    public List<String> streams() {
        return streams;
    }

    public Settings settings() {
        return settings;
    }

    /** -1 for a stream that is not one of these. */
    public int indexOf(String stream) {
        return indexes.getOrDefault(stream, -1);
    }

    /** Whether there is a quorum without some stream. */
    public boolean canSpareAStream() {
        return settings.network().quorum() < streams.size();
    }
}
