package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.vote.Vote;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * The streams of one detector. Everywhere else a stream is its index in this list.
 *
 * @param quorum the fewest sites that must be present at a tick, and agree on an event
 */
public record Network(List<String> streams, Sites sites, int quorum) {
    /** Beyond this, a chunk of stored events would not fit a Kafka record. */
    public static final int MAX_STREAMS = 500;

    public static final int MAX_NAME_LENGTH = 200;

    /** What the paper's statistics work on. */
    public static final Network PAIR = new Network(List.of("X", "Y"), 2);

    public Network {
        streams = List.copyOf(streams);
        UsageException.requireRange("The number of streams in a network", streams.size(), 2, MAX_STREAMS);
        Set<String> seen = new HashSet<>();
        for (String name : streams) {
            UsageException.requireRange(
                    "The length of the name " + Text.quote(name), name.length(), 1, MAX_NAME_LENGTH);
            if (!seen.add(name)) {
                throw new UsageException("The stream " + Text.quote(name) + " is in one network twice, where it would"
                        + " agree with itself; give it once.");
            }
        }
        String votes = sites.areGrouped()
                ? " sites, each with one vote unless you give " + Setting.SITE.of("none")
                : " streams";
        UsageException.requireRange("With " + sites.count() + votes + ", " + Setting.QUORUM, quorum, 2, sites.count());
    }

    /** Each stream is a site. */
    public Network(List<String> streams, int quorum) {
        this(streams, Sites.none(streams), quorum);
    }

    /** With a majority as the quorum. */
    public Network(List<String> streams) {
        this(streams, streams.size() / 2 + 1);
    }

    public int size() {
        return streams.size();
    }

    /** Whether the sites that have a stream which meets a condition make a quorum. */
    public boolean isQuorum(IntPredicate meets) {
        BitSet counted = sites.areGrouped() ? new BitSet() : null;
        int votes = 0;
        for (int stream = 0; stream < size() && votes < quorum; stream++) {
            if (meets.test(stream) && (counted == null || !counted.get(sites.of(stream)))) {
                votes++;
                if (counted != null) {
                    counted.set(sites.of(stream));
                }
            }
        }
        return votes >= quorum;
    }

    /** The largest value that a quorum has reached. A site has reached what any of its streams has. */
    public long reachedByQuorum(IntToLongFunction value) {
        long[] reached = new long[sites.count()];
        Arrays.fill(reached, Long.MIN_VALUE);
        for (int stream = 0; stream < size(); stream++) {
            reached[sites.of(stream)] = Math.max(reached[sites.of(stream)], value.applyAsLong(stream));
        }
        Arrays.sort(reached);
        return reached[reached.length - quorum];
    }

    /** The name of a stream's site. One that is no longer in the network is taken to have had the implied one. */
    String siteOf(String stream) {
        int index = streams.indexOf(stream);
        return index >= 0 ? sites.name(sites.of(index)) : sites.areGrouped() ? Sites.implied(stream) : stream;
    }

    /** The vote of this network's sites at a threshold. */
    public Vote vote(double alpha) {
        return Vote.shared(sites.count(), quorum, alpha);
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
