package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import io.coincide.stats.vote.Vote;
import org.jspecify.annotations.Nullable;

/** How a tick is tested: a feature of each stream's stretch of Δ + 1 samples, and the statistic of those. */
public record Evidence(int delta, PerStream<Feature> features, Psi psi) {
    public static final int MAX_DELTA = 100_000;

    /** The statistic, which the paper calls ψ. */
    public sealed interface Psi {
        /** One of the paper's, for two streams. */
        record OfFeatures(Statistic statistic) implements Psi {}

        /** A user's ψ of the two stretches themselves. The features then serve the tail estimate alone. */
        record OfStretches(Plugin.StretchStatistic plugin) implements Psi {}

        /** The {@link Vote} of any number of streams. */
        record OfRanks() implements Psi {}
    }

    public Evidence {
        UsageException.requireRange(Setting.DELTA.toString(), delta, 0, MAX_DELTA);
    }

    /** One of the paper's statistics, of the stretches' sums. */
    public Evidence(int delta, Statistic statistic) {
        this(delta, PerStream.all(Feature.Standard.SUM), new Psi.OfFeatures(statistic));
    }

    /** The vote on the stretches' largest values. */
    public static Evidence vote(int delta) {
        return new Evidence(delta, PerStream.all(Feature.Standard.MAX), new Psi.OfRanks());
    }

    public static Psi usualPsi(boolean voteByDefault) {
        return voteByDefault ? new Psi.OfRanks() : new Psi.OfFeatures(Statistic.SUM);
    }

    public static Feature usualFeature(Psi psi, boolean voteByDefault) {
        return psi instanceof Psi.OfRanks || voteByDefault ? Feature.Standard.MAX : Feature.Standard.SUM;
    }

    /** How a pair's features are indexed. Where ψ is not of features, by the cheapest statistic. */
    public Statistic statistic() {
        return psi instanceof Psi.OfFeatures builtIn ? builtIn.statistic() : Statistic.MIN;
    }

    public Plugin.@Nullable StretchStatistic general() {
        return psi instanceof Psi.OfStretches general ? general.plugin() : null;
    }

    public String label() {
        return psi instanceof Psi.OfStretches general
                ? general.plugin().name()
                : psi instanceof Psi.OfRanks ? "vote" : Words.of(statistic());
    }

    /** The statistic as people see it, from the value that is compared. */
    public double report(double value) {
        return statistic().report(value);
    }
}
