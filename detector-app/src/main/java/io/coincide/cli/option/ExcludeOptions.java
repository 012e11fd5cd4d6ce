package io.coincide.cli.option;

import io.coincide.model.UsageException;
import io.coincide.model.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The paper's proposal to leave the controls near the diagonal out. */
public final class ExcludeOptions {
    public static final String UNPROVED =
            "No theorem covers --exclude-near: the paper proposes it and proves nothing about it.";

    @Option(
            names = "--exclude-near",
            paramLabel = "W",
            description = "Do not compare with shifts of at most W ticks, which a real signal also raises. The"
                    + " paper proposes this, and proves nothing about it.")
    private @Nullable Integer near;

    /** W, or −1 for none, given the largest distance that a control has. */
    public int within(int farthest) {
        if (near != null && (near < 0 || near >= farthest)) {
            throw new UsageException("--exclude-near must be between 0 and " + Words.count(farthest - 1)
                    + " to leave any control in these recordings, not " + near + ".");
        }
        return near == null ? -1 : near;
    }
}
