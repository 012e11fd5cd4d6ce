package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The vote on ranks, for any number of streams. */
sealed class VoteMethod implements Method {
    /** The vote on lists of hits, where empty ticks hold zeros that stay zeros. */
    static final class Sparse extends VoteMethod {
        @Override
        public boolean skipsEmptyTicks() {
            return true;
        }

        @Override
        public long longestWindow() {
            return 1_000_000_000_000_000L;
        }

        @Override
        public long held(long window) {
            return 0;
        }
    }

    @Override
    public boolean votes() {
        return true;
    }

    @Override
    public long longestEmpty(long window) {
        return Long.MAX_VALUE - 1;
    }

    @Override
    public Network network(List<String> streams, Choices choices, Consumer<String> notes) {
        return choices.network(streams, notes);
    }

    @Override
    public void describe(Settings settings, Map<String, String> options) {
        Network network = settings.network();
        options.put("quorum", Integer.toString(network.quorum()));
        options.put("site", network.sites().toString());
        options.put("confirm", Words.of(settings.confirm()));
        options.put("second-look", Words.of(settings.secondLook()));
        options.put("feature", settings.evidence().features().describe(network, Feature::label));
        options.put("transform", settings.preparation().transforms().describe(network, Words::of));
    }

    @Override
    public List<String> storedNames(Network network) {
        return network.streams();
    }

    @Override
    public String stored(Network network) {
        return " " + network.quorum() + (network.sites().areGrouped() ? " " + network.sites() : "");
    }

    @Override
    public List<String> introduction(Settings settings, boolean derived) {
        List<String> sentences = new ArrayList<>(Thresholds.inWords(settings));
        if (settings.network().size() == 2) {
            sentences.add("The two streams vote on their ranks, in place of the paper's p_T, so their records are"
                    + " a network's.");
        }
        return sentences;
    }

    @Override
    public List<String> advice(Settings settings) {
        long overlap = settings.evidence().delta() + 1L;
        if (!canConfirm(settings, 1)) {
            return List.of(unconfirmable(settings));
        }
        return canConfirm(settings, overlap)
                ? List.of()
                : List.of("At " + Setting.ALPHA.of(Words.rounded(settings.alpha()))
                        + " a real event may never be confirmed, because it fills " + overlap
                        + " overlapping stretches of each stream; " + windowToConfirm(settings) + ".");
    }

    @Override
    public String unconfirmable(Settings settings) {
        return canConfirm(settings, 1)
                ? ""
                : "No event can be confirmed, because the window is too short for the second look to reach alpha; "
                        + windowToConfirm(settings) + ".";
    }

    private static boolean canConfirm(Settings settings, long rank) {
        double share = Math.min(1, (double) rank / (double) settings.compared(settings.stretches()));
        return settings.network().vote(settings.alpha()).passes(Thresholds.bestP(settings.network(), share));
    }

    /** An event fills Δ + 1 stretches of each stream, and a block is at least 4/9 of a window. */
    private static String windowToConfirm(Settings settings) {
        int delta = settings.evidence().delta();
        double room = settings.secondLook() == Settings.Comparison.BLOCKS ? 2.25 : 1;
        return Thresholds.windowFor(settings.alpha(), settings.network(), room * (delta + 1), delta);
    }
}
