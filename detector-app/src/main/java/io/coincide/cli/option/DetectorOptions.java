package io.coincide.cli.option;

import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All the options of the detector, for the commands that run it. */
@Heading("Detection")
public final class DetectorOptions {
    private static final long BYTES_PER_TICK = 80;

    @Option(names = "--window", paramLabel = "T", description = "Samples kept of each side (default 1000).")
    int window = 1000;

    @Option(
            names = "--alpha",
            paramLabel = "P",
            description = "Flag a tick whose p is at most this (default 0.1/T, or the smallest possible p).")
    @Nullable
    Double alpha;

    @Option(
            names = "--far",
            paramLabel = "N/PERIOD",
            description = "In place of --alpha, a false-alarm rate such as 1/day; needs --rate or --bin.")
    Converters.@Nullable Frequency far;

    @Option(
            names = "--cluster",
            paramLabel = "TICKS",
            description = "Detections at most this far apart are one event (default: delta + 1).")
    @Nullable
    Integer cluster;

    @Option(
            names = "--precision",
            paramLabel = "EPSILON",
            description = "Let a p above alpha be overstated by this share, for speed (default 0: exact).")
    double precision;

    @Option(
            names = "--emit",
            paramLabel = "WHICH",
            description = "Scores for all ticks (default), or only for detections, which is far faster.")
    Reporting.Emit emit = Reporting.Emit.ALL;

    @Option(
            names = "--sync-every",
            paramLabel = "K",
            description = "Test the full window for synchronicity every K ticks.")
    long syncEvery;

    @Option(
            names = "--sync-statistic",
            paramLabel = "NAME",
            description = "For that test: correlation (default), or coincidences within --delta.")
    String syncStatistic = "correlation";

    @Mixin
    EvidenceOptions evidence;

    @Mixin
    PluginOptions plugins;

    @Mixin
    TransformOptions transforms;

    @Mixin
    public AlignOptions align;

    /** Checks the settings, and warns of those that will disappoint. */
    public Settings settings(Terminal terminal) {
        Alignment alignment = align.alignment();
        Evidence psi = evidence.evidence(plugins);
        Settings settings = new Settings(
                alignment,
                transforms.preparation(),
                psi,
                window,
                alpha(alignment, psi.delta()),
                cluster != null ? cluster : psi.delta() + 1,
                new Reporting(emit, precision, syncEvery, plugins.syncStatistic("--sync-statistic", syncStatistic)));
        long needed = BYTES_PER_TICK * window;
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new UsageException("A window of " + Words.count(window) + " needs more memory than Java may use; set"
                    + " JAVA_OPTS=-Xmx" + (needed >> 19) + "m, or choose a shorter --window.");
        }
        settings.advice().forEach(advice -> terminal.note("Warning: " + advice));
        return settings;
    }

    private double alpha(Alignment alignment, int delta) {
        if (far == null) {
            return alpha != null ? alpha : Settings.defaultAlpha(window, delta);
        }
        if (alpha != null) {
            throw new UsageException("--alpha and --far both set the threshold; give one of them.");
        }
        double perTick = far.hertz()
                * alignment
                        .grid()
                        .seconds()
                        .orElseThrow(() -> new UsageException(
                                "--far needs ticks with a duration; give --rate or --bin, or use --alpha."));
        if (perTick > 1) {
            throw new UsageException("--far " + far.text() + " is more than one alarm a tick; choose a lower rate.");
        }
        Settings.requireReachable(
                "--far " + far.text() + " means alpha = " + Words.rounded(perTick) + ", which", perTick, window, delta);
        return perTick;
    }
}
