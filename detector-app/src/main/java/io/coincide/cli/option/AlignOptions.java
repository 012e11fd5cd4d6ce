package io.coincide.cli.option;

import io.coincide.detector.settings.Alignment;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How samples become joined ticks. */
@Heading("Alignment (by default, equal ticks or equal times are joined)")
public final class AlignOptions {
    @Option(names = "--rate", paramLabel = "HZ", description = "Round times to this many ticks a second.")
    @Nullable
    public BigDecimal rate;

    @Option(names = "--bin", paramLabel = "WIDTH", description = "Gather samples into bins, such as 20ms or 5m.")
    @Nullable
    public Duration bin;

    @Option(names = "--aggregate", paramLabel = "HOW", description = "In a bin: mean (default), sum, max or count.")
    @Nullable
    Aggregate aggregate;

    @Option(
            names = "--missing",
            paramLabel = "HOW",
            description = "A tick that a side lacks: skip (default) drops it, zero fills it.")
    Alignment.Missing missing = Alignment.Missing.SKIP;

    @Option(
            names = "--grace",
            paramLabel = "TICKS",
            description = "How far a sample may trail its side's newest (default 0).")
    long grace;

    @Option(
            names = "--max-jump",
            paramLabel = "TICKS",
            description = "A longer step ahead waits for the next sample to agree (default: 100 typical steps).")
    long maxJump;

    @Option(
            names = "--max-waiting",
            paramLabel = "TICKS",
            description = "How many ticks of a side may wait for the other (default 100 million).")
    long maxWaiting = Alignment.DEFAULT_MAX_WAITING;

    public Alignment alignment() {
        return new Alignment(grid(), grace, missing, maxJump, maxWaiting);
    }

    private Grid grid() {
        if (rate != null && bin != null) {
            throw new UsageException("--rate and --bin both say what a tick is; give one of them.");
        }
        if (bin != null) {
            return new Grid.Bin(bin.toNanos(), Objects.requireNonNullElse(aggregate, Aggregate.MEAN));
        }
        if (aggregate != null) {
            throw new UsageException("--aggregate combines the samples of a bin; give --bin as well.");
        }
        return rate != null ? new Grid.Rate(rate) : new Grid.Exact();
    }
}
