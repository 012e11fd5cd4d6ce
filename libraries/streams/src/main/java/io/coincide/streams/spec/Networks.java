package io.coincide.streams.spec;

import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The networks of an application. Either the options name each one, or all are alike and each key in the input is
 * one of them, as a pair is.
 */
public final class Networks {
    public static final int MAX_NAMED = 10_000;

    private final @Nullable NetworkSpec ofEachKey;
    private final Map<String, NetworkSpec> named;
    private final Map<String, List<String>> byStream = new HashMap<>();

    private Networks(@Nullable NetworkSpec ofEachKey, Map<String, NetworkSpec> named) {
        this.ofEachKey = ofEachKey;
        this.named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
        named.forEach((name, network) -> network.streams()
                .forEach(stream -> byStream.computeIfAbsent(stream, unused -> new ArrayList<>())
                        .add(name)));
    }

    public static Networks byKey(NetworkSpec each) {
        return new Networks(each, Map.of());
    }

    public static Networks named(Map<String, NetworkSpec> networks) {
        requireCount(networks.size());
        return new Networks(null, networks);
    }

    public static void requireCount(int named) {
        UsageException.requireRange("The number of named networks", named, 1, MAX_NAMED);
    }

    /** Null if the networks are named. */
    public @Nullable NetworkSpec ofEachKey() {
        return ofEachKey;
    }

    public boolean areNamed() {
        return ofEachKey == null;
    }

    /** Empty if the keys name the networks. */
    public Map<String, NetworkSpec> byName() {
        return named;
    }

    public Collection<NetworkSpec> all() {
        return ofEachKey != null ? List.of(ofEachKey) : named.values();
    }

    /** Null for a name that the options do not have, though the state or another instance may. */
    public @Nullable NetworkSpec of(String name) {
        return ofEachKey != null ? ofEachKey : named.get(name);
    }

    public boolean hasStream(String stream) {
        return ofEachKey != null ? ofEachKey.indexOf(stream) >= 0 : byStream.containsKey(stream);
    }

    /** The named networks that a stream is in. */
    public List<String> containing(String stream) {
        return byStream.getOrDefault(stream, List.of());
    }
}
