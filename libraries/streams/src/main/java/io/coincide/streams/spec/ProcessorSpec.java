package io.coincide.streams.spec;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * What a processor is to do.
 *
 * @param store the name of its store, which is part of what users have stored
 * @param takesTurns whether a network with much to score soon makes way for the next record. Otherwise a record's
 *     results follow it at once, unless they would take longer than a transaction may
 * @param recordBytes the most that a record of the changelog may have, if that is less than the properties say
 * @param names gives the name of the network that has a key
 * @param partitions gives the partition of a named network's key
 * @param horizon is asked by every stream thread
 */
public record ProcessorSpec(
        String store,
        Networks networks,
        Timing timing,
        ResourceLimits limits,
        boolean takesTurns,
        int recordBytes,
        Function<byte[], String> names,
        ToIntFunction<byte[]> partitions,
        Supplier<Horizon> horizon) {
    public String name(byte[] key) {
        return names.apply(key);
    }
}
