package io.coincide.cli.option;

import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.whole.Guarantees;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user knows about how fast the streams forget their past. */
@Heading("Mixing (give both for Theorem 2's bound)")
public final class MixingOptions {
    @Option(
            names = "--tau",
            paramLabel = "TICKS",
            description = "A gap after which a stream has all but forgotten its past.")
    private @Nullable Integer tau;

    @Option(
            names = "--beta",
            paramLabel = "B",
            split = ",",
            description = "The beta-mixing coefficient at that gap: one for both streams, or X's and Y's.")
    private @Nullable List<Double> beta;

    public void check() {
        if ((tau == null) != (beta == null)) {
            throw new UsageException("Theorem 2's bound needs both --tau and --beta; give the other too.");
        }
        if (tau != null && tau < 0) {
            throw new UsageException("--tau must be at least 0, not " + tau + ".");
        }
        if (beta != null && (beta.isEmpty() || beta.size() > 2 || beta.stream().anyMatch(b -> b < 0 || b > 1))) {
            throw new UsageException("--beta takes one or two numbers between 0 and 1, not " + beta + ".");
        }
    }

    /** The bound as a sentence, if the user has asked for it. */
    public Optional<String> theorem2(double alpha, int tested, int stretches, int delta) {
        if (tau == null || beta == null) {
            return Optional.empty();
        }
        double bound =
                Guarantees.theorem2(alpha, tested, stretches, delta, tau, beta.get(0), beta.get(beta.size() - 1));
        return Optional.of("Theorem 2: if they also mix as --tau and --beta say, it is at most " + Words.rounded(bound)
                + (bound < 1 ? "." : ", which says nothing."));
    }
}
