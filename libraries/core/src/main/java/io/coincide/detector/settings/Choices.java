package io.coincide.detector.settings;

import io.coincide.detector.settings.Settings.Comparison;
import io.coincide.detector.settings.Settings.Confirm;
import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.Setting;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said of the test, where null leaves a choice open. The command line and the Java API both get their
 * {@link Settings} from here, so they have the same defaults.
 *
 * @param siteOf gives the name of a stream's site
 */
public record Choices(
        Within within,
        @Nullable Frequency far,
        @Nullable Double alpha,
        @Nullable Integer quorum,
        UnaryOperator<String> siteOf,
        @Nullable Span window,
        @Nullable Integer cluster,
        @Nullable Confirm confirm,
        @Nullable Comparison secondLook) {

    private static final int DEFAULT_WINDOW = 1000;
    private static final Frequency DAILY = Frequency.parse("1/day");

    /** @param origin the start of a sentence on where it comes from */
    private record Threshold(double alpha, String origin) {}

    /** Whether the statistic is the vote, and the feature the largest value, unless the user names others. */
    public boolean voteByDefault(int streams) {
        return within.time() != null || quorum != null || streams > 2;
    }

    /**
     * Fills in what is open, says what that comes to, and warns of settings that will disappoint.
     *
     * @param notes takes those sentences
     */
    public Settings settings(
            List<String> streams,
            Alignment alignment,
            Preparation preparation,
            Evidence evidence,
            Reporting reporting,
            Consumer<String> notes) {
        Method method = Method.of(alignment, preparation, evidence);
        Network network = method.network(streams, this, notes);
        int delta = evidence.delta();
        Threshold given = threshold(alignment.grid());
        long ticks = window != null ? window.ticks(Setting.WINDOW, alignment.grid()) : DEFAULT_WINDOW;
        if (window == null && within.time() != null && given != null) {
            long most = evidence.general() != null ? Settings.MAX_GENERAL_WINDOW : method.longestWindow();
            ticks = Math.min(most, Thresholds.roomyWindow(network, given.alpha, delta));
        }
        if (given != null) {
            Thresholds.requireReachable(given.origin, given.alpha, network, ticks, delta);
        }
        Settings settings = new Settings(
                network,
                alignment,
                preparation,
                evidence,
                ticks,
                given != null ? given.alpha : Thresholds.defaultAlpha(network, ticks, delta),
                cluster != null ? cluster : Math.max(delta + 1, alignment.sideLobes()),
                Objects.requireNonNullElse(confirm, within.time() != null ? Confirm.ANY : Confirm.PEAK),
                Objects.requireNonNullElse(secondLook, Comparison.usual(network)),
                reporting);
        explain(settings, notes);
        return settings;
    }

    Network network(List<String> streams, Consumer<String> notes) {
        Network each = new Network(streams);
        Sites sites = new Sites(streams.size(), stream -> siteOf.apply(streams.get(stream)));
        if (sites.count() == 1) {
            notes.accept(
                    "Warning: All the streams are of one site, " + Text.printable(sites.name(0)) + ", so each has a"
                            + " vote of its own. Whatever disturbs that site can be confirmed, more often than the"
                            + " rate of false alarms says.");
            sites = each.sites();
        }
        return new Network(streams, sites, Objects.requireNonNullElse(quorum, sites.count() / 2 + 1));
    }

    /** Null if it is left to follow from the window. */
    private @Nullable Threshold threshold(Grid grid) {
        if (alpha != null && far != null) {
            throw new UsageException(
                    Setting.ALPHA + " and " + Setting.FAR + " both set the threshold; give one of them.");
        }
        if (alpha != null) {
            Settings.requireAlpha(alpha);
            return new Threshold(alpha, Setting.ALPHA.of(Words.rounded(alpha)));
        }
        if (far == null && within.time() == null) {
            return null;
        }
        Frequency rate = Objects.requireNonNullElse(far, DAILY);
        double perTick = rate.hertz()
                * grid.seconds()
                        .orElseThrow(() -> new UsageException(Setting.FAR + " needs ticks with a duration; give "
                                + Setting.RATE + " or " + Setting.BIN + ", or use " + Setting.ALPHA + "."));
        String given = Setting.FAR.of(rate.text());
        if (perTick > 1) {
            throw new UsageException(given + " is more than one alarm a tick; choose a lower rate.");
        }
        return new Threshold(perTick, given + " means alpha = " + Words.rounded(perTick) + ", which");
    }

    private void explain(Settings settings, Consumer<String> notes) {
        Duration time = within.time();
        settings.method().introduction(settings, time != null).forEach(notes);
        if (cluster != null && cluster > settings.cluster()) {
            notes.accept("Warning: With a second look at any tick, " + Setting.CLUSTER
                    + " is at most a quarter of the window, so it is " + settings.cluster() + ".");
        }
        double reach = settings.evidence().delta()
                * settings.alignment().grid().seconds().orElse(0);
        if (time != null && reach * 1e9 < (double) time.toNanos() * 0.999 - 1) {
            notes.accept("Warning: With this " + Setting.BIN + " and " + Setting.DELTA
                    + ", streams are sure to meet only within " + Durations.describe(reach) + "; raise " + Setting.DELTA
                    + ".");
        }
        settings.method().advice(settings).forEach(advice -> notes.accept("Warning: " + advice));
    }
}
