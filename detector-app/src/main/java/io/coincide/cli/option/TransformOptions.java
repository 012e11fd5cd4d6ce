package io.coincide.cli.option;

import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Transform;
import io.coincide.model.UsageException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is done to joined ticks before they are compared. */
@Heading("Transforms")
final class TransformOptions {
    @Option(
            names = "--transform",
            paramLabel = "STEP",
            split = ",",
            description = "Steps for all streams, after they are joined, in order: diff, returns, abs, square, negate.")
    @Nullable
    List<Transform> both;

    @Option(names = "--x-transform", paramLabel = "STEP", split = ",", description = "Steps for X instead.")
    @Nullable
    List<Transform> x;

    @Option(names = "--y-transform", paramLabel = "STEP", split = ",", description = "Steps for Y instead.")
    @Nullable
    List<Transform> y;

    @Option(
            names = "--lag",
            paramLabel = "TICKS",
            description = "Pair each X with the Y this many joined ticks later; may be negative (default 0).")
    int lag;

    Preparation preparation(int streams) {
        if (streams != 2 && (x != null || y != null)) {
            throw new UsageException(
                    "--x-transform and --y-transform are for two streams; use --transform, or --filter NAME=STEPS.");
        }
        List<Transform> shared = both != null ? both : List.of();
        return new Preparation(x != null ? x : shared, y != null ? y : shared, lag);
    }
}
