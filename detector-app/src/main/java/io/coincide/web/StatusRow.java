package io.coincide.web;

import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.result.Status.StreamStatus;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is shown of a status, in a fraction of the memory.
 *
 * @param pending the events that await their verdict
 * @param absent the places of the absent streams in the network
 * @param troubled the first few streams that are absent or have unused samples, worst first
 * @param x null unless there are two streams, like {@code y}
 */
record StatusRow(
        State state,
        String message,
        @Nullable String tailWarning,
        long window,
        long filled,
        double alpha,
        long scored,
        long tested,
        long events,
        long confirmed,
        long retracted,
        long pending,
        int streams,
        int quorum,
        List<Integer> absent,
        List<Trouble> troubled,
        @Nullable Unused x,
        @Nullable Unused y) {

    private static final int NAMED = 8;

    /** The samples of one stream that were not scored, by cause. */
    record Unused(long missing, long unmatched, long rejected) {
        static Unused of(StreamStatus stream) {

            long rejected = stream.rejected().values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            return new Unused(stream.missing(), stream.unmatched(), rejected);
        }

        long total() {
            return missing + unmatched + rejected;
        }
    }

    record Trouble(String name, boolean absent, Unused unused) {}

    static StatusRow of(Status status) {
        List<StreamStatus> streams = status.streams();
        return new StatusRow(
                status.state(),
                status.message(),
                status.tailWarning(),
                status.window(),
                status.filled(),
                status.alpha(),
                status.scored(),
                status.tested(),
                status.events(),
                status.confirmed(),
                status.retracted(),
                status.pending(),
                streams.size(),
                status.quorum(),
                IntStream.range(0, streams.size())
                        .filter(i -> streams.get(i).absent())
                        .boxed()
                        .toList(),
                streams.stream()
                        .map(stream -> new Trouble(stream.name(), stream.absent(), Unused.of(stream)))
                        .filter(stream -> stream.absent || stream.unused.total() > 0)
                        .sorted(Comparator.comparing((Trouble stream) -> !stream.absent)
                                .thenComparingLong(stream -> -stream.unused.total()))
                        .limit(NAMED)
                        .toList(),
                streams.size() == 2 ? Unused.of(streams.get(0)) : null,
                streams.size() == 2 ? Unused.of(streams.get(1)) : null);
    }

    /** An upper estimate of the part that varies. */
    long bytes() {
        return 2L * (message.length() + (tailWarning == null ? 0 : tailWarning.length()))
                + 20L * absent.size()
                + troubled.stream().mapToLong(t -> 120 + 2L * t.name.length()).sum();
    }
}
