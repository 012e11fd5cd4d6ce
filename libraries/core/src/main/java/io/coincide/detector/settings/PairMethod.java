package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The paper's count over all shifts of two streams. */
public record PairMethod() implements Method {
    /** No stretch without any value is cut to fewer ticks than this. */
    public static final long SHORTEST_CUT = 100_000;

    @Override
    public boolean votes() {
        return false;
    }

    @Override
    public long longestEmpty(long window) {
        return Math.max(window, SHORTEST_CUT);
    }

    @Override
    public Network network(List<String> streams, Choices choices, Consumer<String> notes) {
        Network named = choices.network(streams, unused -> {});
        return streams.size() == 2 ? Network.PAIR : named;
    }

    @Override
    public void require(Network network, Evidence evidence, long window, double alpha, Settings.Comparison look) {
        String vote = Setting.STATISTIC.of("vote");
        if (network.size() != 2) {
            throw new UsageException(Setting.STATISTIC.of(evidence.label()) + " takes two streams, not "
                    + network.size() + "; use " + vote + ".");
        }
        if (look == Settings.Comparison.BLOCKS) {
            throw new UsageException(Setting.SECOND_LOOK.of(look) + " needs " + vote + ".");
        }
        Thresholds.requireReachable(Setting.ALPHA.of(Words.rounded(alpha)), alpha, network, window, evidence.delta());
    }

    @Override
    public void describe(Settings settings, Map<String, String> options) {
        options.put("confirm", settings.confirm() == Settings.Confirm.PEAK ? "" : Words.of(settings.confirm()));
        options.put("x-feature", settings.evidence().features().of(0).label());
        options.put("y-feature", settings.evidence().features().of(1).label());
        options.put("x-transform", Words.of(settings.preparation().transforms().of(0)));
        options.put("y-transform", Words.of(settings.preparation().transforms().of(1)));
    }

    @Override
    public List<String> storedNames(Network network) {
        return Network.PAIR.streams();
    }

    @Override
    public String stored(Network network) {
        return "";
    }

    @Override
    public List<String> introduction(Settings settings, boolean derived) {
        return derived ? Thresholds.inWords(settings) : List.of();
    }

    @Override
    public List<String> advice(Settings settings) {
        List<String> advice = new ArrayList<>();
        Evidence evidence = settings.evidence();
        long n = settings.stretches();
        long overlap = evidence.delta() + 1L;
        long threshold = settings.threshold(n * n);
        String given = Setting.ALPHA.of(Words.rounded(settings.alpha()));
        if (evidence.statistic() != Statistic.MIN && evidence.statistic() != Statistic.RANK && threshold >= n) {
            advice.add("A glitch in one detector alone can fire " + given + ", because under '" + evidence.label()
                    + "' it can give p <= 1/n = " + Words.rounded(1.0 / (double) n)
                    + "; choose an alpha well under that, or " + Setting.STATISTIC.of(Statistic.MIN) + ".");
        }
        if (threshold < overlap * overlap) {
            advice.add("At " + given + " a real event may never be confirmed, because up to "
                    + Words.count(overlap * overlap) + " pairs of its own overlapping stretches count against it; "
                    + Thresholds.windowFor(settings.alpha(), settings.network(), (double) overlap, evidence.delta())
                    + ".");
        }
        return advice;
    }
}
