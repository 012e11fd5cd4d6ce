package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Look;
import io.coincide.stats.vote.BlockRanks;
import io.coincide.stats.vote.Blocks;
import io.coincide.stats.vote.RankWindow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The vote whose second look ranks each stream in one of its {@link Blocks}. */
final class BlockWindow extends VoteWindow {
    private final BlockRanks[] blocks;

    /** The ticks before this one are empty, and have the ranks of one that has just failed. */
    private long failingBefore;

    BlockWindow(Settings settings, History history, Stretches stretches) {
        super(settings, history, stretches);
        List<String> names = settings.network().streams();
        List<String> sorted = names.stream().sorted().toList();
        blocks = new BlockRanks[names.size()];
        Arrays.setAll(blocks, stream -> new BlockRanks(ranks, stream, sorted.indexOf(names.get(stream))));
    }

    @Override
    public Look lookAgain(long age, long index) {
        rankRoughly(age, index);
        return rankExactly(age, index).look();
    }

    @Override
    public @Nullable Look ifPassingAgain(long age, long index) {
        long until = rankRoughly(age, index);
        Look look = ballot.mayPass() ? rankExactly(age, index).ifPassing() : null;
        if (look == null && RankWindow.isIdle(ballot.features)) {
            long sameLength = size() == capacity ? Long.MAX_VALUE : Blocks.steadyFor(reach(age));
            failingBefore = Math.min(until + 1, index + Math.min(ranks.sameFor(age), sameLength));
        }
        return look;
    }

    private long reach(long age) {
        return 1 + Math.min(age, size() - 1 - age);
    }

    /** Gives each stream the best rank that it can have. Returns the last tick that has all the same blocks. */
    private long rankRoughly(long age, long index) {
        ranks.get(age, ballot.features);
        long length = Blocks.length(reach(age));
        long until = index + length;
        for (int stream = 0; stream < blocks.length; stream++) {
            BlockRanks block = blocks[stream];
            if (ballot.has(stream)) {
                block.moveTo(index, age, length);
                ballot.set(stream, block.bestRank(ballot.features[stream]), block.count());
                until = Math.min(until, block.until());
            } else {
                ballot.set(stream, 0, 0);
            }
        }
        return until;
    }

    private Ballot rankExactly(long age, long index) {
        for (int stream = 0; stream < blocks.length; stream++) {
            if (ballot.has(stream)) {
                ballot.set(stream, blocks[stream].rank(ballot.features[stream], index, age), blocks[stream].count());
            }
        }
        return ballot;
    }

    /** Without negative values a zero has the share 1 in any block. With some, only a look can tell. */
    @Override
    public long quietAgainFor(long age, long index) {
        boolean negatives = IntStream.range(0, blocks.length).anyMatch(stream -> negatives(stream) > 0);
        return negatives ? Math.max(0, failingBefore - index) : quietFor(age);
    }

    @Override
    public void keepNewest(long stretches) {
        // What was found in the full window counted on its staying full.
        failingBefore = size() == capacity ? 0 : failingBefore;
        super.keepNewest(stretches);
    }

    @Override
    public long bytes() {
        long bytes = super.bytes();
        for (BlockRanks block : blocks) {
            bytes += block.bytes();
        }
        return bytes;
    }
}
