package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The streams of one detector. Everywhere else a stream is its index in this list.
 *
 * @param quorum the fewest streams that must be present at a tick, and agree on an event
 */
public record Network(List<String> streams, int quorum) {
    /** Beyond this, a chunk of stored events would not fit a Kafka record. */
    public static final int MAX_STREAMS = 500;

    public static final int MAX_NAME_LENGTH = 200;

    /** What the paper's statistics work on. */
    public static final Network PAIR = new Network(List.of("X", "Y"), 2);

    public Network {
        streams = List.copyOf(streams);
        UsageException.requireRange("The number of streams in a network", streams.size(), 2, MAX_STREAMS);
        UsageException.requireRange(
                "With " + streams.size() + " streams, " + Setting.QUORUM, quorum, 2, streams.size());
        Set<String> seen = new HashSet<>();
        for (String name : streams) {
            UsageException.requireRange(
                    "The length of the name " + Text.quote(name), name.length(), 1, MAX_NAME_LENGTH);
            if (!seen.add(name)) {
                throw new UsageException("The stream " + Text.quote(name) + " is in one network twice, where it would"
                        + " agree with itself; give it once.");
            }
        }
    }

    /** With a majority as the quorum. */
    public Network(List<String> streams) {
        this(streams, streams.size() / 2 + 1);
    }

    public int size() {
        return streams.size();
    }

    /** Whether the streams that meet a condition make a quorum. */
    public boolean isQuorum(IntPredicate meets) {
        int votes = 0;
        for (int stream = 0; stream < size() && votes < quorum; stream++) {
            votes += meets.test(stream) ? 1 : 0;
        }
        return votes >= quorum;
    }

    /** The largest value that a quorum of the streams has reached. */
    public long reachedByQuorum(IntToLongFunction value) {
        return IntStream.range(0, size()).mapToLong(value).sorted().toArray()[size() - quorum];
    }

    /** A stream's name, fit for a message. */
    public String name(int stream) {
        return Text.printable(streams.get(stream));
    }

    /** The first few names of some streams, for a message. */
    public String names(List<Integer> some) {
        return Words.list(some.stream().map(this::name).toList());
    }
}
