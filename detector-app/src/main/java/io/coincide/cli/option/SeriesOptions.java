package io.coincide.cli.option;

import io.coincide.cli.output.Dropped;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Series;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Preparation;
import io.coincide.files.Recordings;
import io.coincide.files.source.Source;
import io.coincide.model.Side;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.whole.Synchronicity;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** What the tests on whole recordings take over from {@code scan}: the files, their alignment and the transforms. */
public final class SeriesOptions {
    @Mixin
    public AlignOptions align;

    @Mixin
    private TransformOptions transforms;

    @Mixin
    private FieldOptions fields;

    @Mixin
    public FileOptions files;

    /** Reads both recordings, which must give at least {@code fewest} ticks. */
    public Series read(int fewest, Terminal terminal) {
        Preparation preparation = transforms.preparation(2);
        try (Recordings recordings = new FileOpener(files, fields, align, false, false).open(Source::open, terminal)) {
            Series series = join(recordings, align.alignment(Streams.of(recordings)), preparation);
            if (series.size() < fewest) {
                throw new UsageException("The test needs at least " + Words.count(fewest, "tick") + ", but of the "
                        + Words.count(series.joined()) + " that the recordings share, the transforms and the lag leave "
                        + Words.count(series.size()) + "; give longer recordings, or check --delta, --lag and"
                        + " --transform.");
            }
            return series;
        }
    }

    /** Two recordings whole, joined by the detector's own rules. */
    public static Series join(Recordings recordings, Alignment alignment, Preparation preparation) {
        if (recordings.names().size() != 2) {
            throw new UsageException("This test takes two streams, not "
                    + recordings.names().size() + "; choose two with --channels, or use 'coincide scan'.");
        }
        Series series = Series.of(alignment, preparation, recordings.names(), recordings.samples("Joining"));
        recordings.requireShared(
                series.joined(), alignment.grid(), alignment.sampling().isFiltered());
        return series;
    }

    /** A sentence on a side that never changes, with what follows from that. */
    public static Optional<String> constant(Series series, Side side, String consequence) {
        double[] values = series.values(side);
        if (!Synchronicity.isConstant(values)) {
            return Optional.empty();
        }
        return Optional.of(side + " is constant (" + Words.exact(values[0]) + " at all "
                + Words.count(values.length, "tick") + "), " + consequence + "; check the value column, or give"
                + " --missing zero for lists of events.");
    }

    /** A sentence on the samples that did not reach the series. */
    public static String dropped(Series series) {
        return Dropped.describe(series.counters(), series.undefined(), series.cut());
    }
}
