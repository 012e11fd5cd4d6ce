package io.coincide.detector.settings;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How a detector tests its ticks: as the paper's pair, or by a vote, which is sparse on lists of hits. That follows
 * from the settings and is decided here alone. What differs between them is asked of this type.
 */
public sealed interface Method permits PairMethod, VoteMethod {
    static Method of(Alignment alignment, Preparation preparation, Evidence evidence) {
        if (!(evidence.psi() instanceof Evidence.Psi.OfRanks)) {
            return new PairMethod();
        }
        boolean zerosStay = evidence.features().items().stream().allMatch(Feature.Standard.class::isInstance)
                && preparation.transforms().items().stream().noneMatch(steps -> steps.contains(Transform.RETURNS));
        return alignment.fills() && zerosStay ? new VoteMethod.Sparse() : new VoteMethod();
    }

    /** For those who write results or state: whether these are a network's, with a rank for each stream. */
    boolean votes();

    /** Whether ticks without a hit are passed over in bulk, and take no time, no memory and no score. */
    default boolean skipsEmptyTicks() {
        return false;
    }

    default long longestWindow() {
        return Settings.MAX_WINDOW;
    }

    /** The ticks of a full window that are held one by one, and built again after a restart. */
    default long held(long window) {
        return window;
    }

    /** The ticks to which a stretch without any value is cut, when it is filled with zeros. */
    long longestEmpty(long window);

    /** The network that it makes of the user's. {@code notes} hears of anything odd about that. */
    Network network(List<String> streams, Choices choices, Consumer<String> notes);

    /** Refuses what it cannot do. */
    default void require(Network network, Evidence evidence, long window, double alpha, Settings.Comparison look) {}

    /** Its part of {@link Settings#byOption}. */
    void describe(Settings settings, Map<String, String> options);

    /** The names under which the streams are stored. State that has others is not theirs. */
    List<String> storedNames(Network network);

    /** What a stored window depends on in the network. Stored state is compared by this text. */
    String stored(Network network);

    /** Sentences on what the settings come to. {@code derived} says that the user has left them to be worked out. */
    List<String> introduction(Settings settings, boolean derived);

    /** Sentences on the ways in which the settings will disappoint. */
    List<String> advice(Settings settings);

    /** A sentence if even the largest value of every stream cannot pass its second look, and else empty. */
    default String unconfirmable(Settings settings) {
        return "";
    }
}
