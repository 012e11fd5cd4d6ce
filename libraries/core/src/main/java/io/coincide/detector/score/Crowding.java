package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Thresholds;
import io.coincide.detector.state.Look;
import io.coincide.model.Setting;
import io.coincide.stats.vote.RankWindow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Notices coincidences that are so frequent that they are each other's background, as heartbeats are. It tests a part
 * of each quarter of the window at looser thresholds. Streams that merely drift agree too, but only in one place, so
 * the excess must show in separate episodes, and in every quarter. This is advice, and no test with a stated rate.
 */
final class Crowding {
    private static final int QUARTERS = 4;
    private static final int MOST_TICKS = 1024;
    private static final int MOST_RANKS = 20_000;
    private static final double LOOSEST = 0.1;
    private static final double EXCESS = 3;
    private static final int FEWEST_EPISODES = 5;

    /** A threshold is loose enough if it lists this part of what a looser one would. */
    private static final double MOST = 0.9;

    /** What passes one threshold. */
    private static final class Level {
        final double alpha;
        final long[] episodes = new long[QUARTERS];
        long passing;
        long lastAge = Long.MAX_VALUE;

        Level(double alpha) {
            this.alpha = alpha;
        }

        void add(double p, int quarter, long age, int cluster) {
            if (p <= alpha) {
                passing++;
                episodes[quarter] += lastAge - age > cluster ? 1 : 0;
                lastAge = age;
            }
        }

        long episodes() {
            return Arrays.stream(episodes).sum();
        }

        boolean isCrowded(int quarters, long ticks) {
            return (double) passing >= EXCESS * alpha * (double) ticks
                    && Arrays.stream(episodes, 0, quarters).allMatch(count -> count >= FEWEST_EPISODES);
        }
    }

    private Crowding() {}

    /** A sentence with the threshold that would list such coincidences, or empty if there are none to speak of. */
    static String in(VoteWindow window, Settings settings) {
        Level asked = new Level(settings.alpha());
        List<Level> looser = DoubleStream.iterate(LOOSEST, alpha -> alpha > settings.alpha(), alpha -> alpha / 2)
                .limit(60)
                .mapToObj(Level::new)
                .toList();
        Ballot ballot = new Ballot(settings.network(), LOOSEST);
        long ticks = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            long age = window.size() - 1 - quarter * (window.size() / QUARTERS);
            long end = age - window.size() / QUARTERS;
            for (int left = Math.min(MOST_TICKS, MOST_RANKS / ballot.features.length); left > 0 && age > end; left--) {
                Look look = window.rank(age, ballot).ifPassing();
                boolean idle = RankWindow.isIdle(ballot.features);
                if (look != null && !idle) {
                    asked.add(look.p(), quarter, age, settings.cluster());
                    for (Level level : looser) {
                        level.add(look.p(), quarter, age, settings.cluster());
                    }
                }
                long same = Math.min(age - end, window.ranks.sameFor(age));
                ticks += same;
                age -= same;
            }
            long seen = ticks;
            int quarters = quarter + 1;
            if (looser.stream().noneMatch(level -> level.isCrowded(quarters, seen))) {
                return "";
            }
        }
        return advice(looser, asked, ticks, settings);
    }

    private static String advice(List<Level> looser, Level asked, long ticks, Settings settings) {
        List<Level> crowded = looser.stream()
                .filter(level -> level.isCrowded(QUARTERS, ticks))
                .toList();
        long most = crowded.stream().mapToLong(Level::episodes).max().orElse(0);
        return crowded.stream()
                .filter(level -> (double) level.episodes() >= MOST * (double) most && most > 2 * asked.episodes())
                .min(Comparator.comparingDouble(level -> level.alpha))
                .map(level -> "The streams agree far more often than chance, about once in "
                        + Thresholds.duration(settings, ticks / level.episodes())
                        + ". Coincidences that frequent are each other's background. "
                        + Thresholds.option(settings, level.alpha)
                        + " would list them, with more false ones among them; "
                        + Setting.SYNC + " tests whether two streams are related at all.")
                .orElse("");
    }
}
