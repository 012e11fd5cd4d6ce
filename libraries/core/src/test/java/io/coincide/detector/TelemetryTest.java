package io.coincide.detector;

import static io.coincide.detector.Telemetry.EVER;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.Telemetry.Fault;
import io.coincide.detector.Telemetry.Noise;
import io.coincide.result.Status;
import io.coincide.result.Status.Cause;
import io.coincide.result.Status.State;
import io.coincide.result.Status.StreamStatus;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One bad station never blinds the rest, and never hides behind {@code ok}. */
@Tag("slow")
class TelemetryTest {
    private final Telemetry four = new Telemetry(4, 1);

    private static Map<String, Cause> absences(Status status) {
        return status.streams().stream()
                .filter(StreamStatus::absent)
                .collect(Collectors.toMap(StreamStatus::name, StreamStatus::absence));
    }

    private static void assertWell(Status status) {
        assertThat(status.state()).as(status.message()).isEqualTo(State.OK);
        assertThat(absences(status)).as(status.message()).isEmpty();
    }

    private static void assertFindsAll(Telemetry run) {
        assertThat(run.quakesFound()).isPositive().isEqualTo(run.quakesSeen().size());
    }

    @ParameterizedTest
    @CsvSource({
        "IS_SILENT, SILENT, silent for",
        "IS_AN_HOUR_SLOW, BEHIND, min behind",
        "IS_IN_1970, BEHIND, years behind",
        "HAS_A_QUARTER_OF_THE_SPEED, BEHIND, min behind",
        "IS_AN_HOUR_FAST, AHEAD, min ahead",
        "IS_IN_2038, AHEAD, years ahead",
        "LOSES_MOST, NO_VALUES, too many gaps",
        "SENDS_NEWEST_FIRST, OUT_OF_ORDER, --grace",
        "IS_FROZEN, STUCK, D is stuck at 5001.5",
        "IS_SWITCHED_OFF, STUCK, D is stuck at 0"
    })
    void aBadStationIsAbsentWithItsCauseAndJoinsAgain(Fault fault, Cause cause, String words) {
        for (long from : new long[] {0, 500}) {
            Telemetry run = new Telemetry(4, 1).with("D", fault, from, 1200);
            run.restartEvery = 31;
            Status during = run.run(1700).at(1190);
            assertThat(during.state()).as(during.message()).isEqualTo(State.OK);
            assertThat(absences(during)).as(during.message()).isEqualTo(Map.of("D", cause));
            assertThat(during.message()).contains(words);
            assertThat(run.statuses.values())
                    .map(Status::message)
                    .noneMatch(said -> said.contains("forget") || said.contains("No tick is shared"));
            assertWell(run.at(1330));
            assertFindsAll(run);
            assertThat(run.pages()).isLessThanOrEqualTo(4);
        }
    }

    @Test
    void aStationThatIsLateWithinTheLimitIsAwaitedAndNamedWithItsDelay() {
        Status status =
                four.with("D", Fault.IS_3_MINUTES_LATE, 0, EVER).run(1200).at(1190);
        assertThat(status.state()).isEqualTo(State.SUSPECT);
        assertThat(status.message()).containsPattern("Alerts are held up by D \\([23] min behind");
        assertThat(status.delay()).isBetween(Duration.ofSeconds(175), Duration.ofSeconds(181));
        assertThat(absences(status)).isEmpty();
        assertFindsAll(four);
    }

    @Test
    void withoutALimitItIsAwaitedHoweverLateUntilTheOthersHaveNoRoom() {
        four.maxDelay = null;
        four.maxWaiting = 2000;
        four.with("D", Fault.HAS_A_QUARTER_OF_THE_SPEED, 0, EVER).run(1500);
        assertThat(four.at(1200).delay()).isGreaterThan(Duration.ofMinutes(14));
        assertThat(absences(four.at(1200))).isEmpty();
        assertThat(absences(four.at(1490))).isEqualTo(Map.of("D", Cause.BEHIND));
        assertThat(four.at(1490).streams().subList(0, 3))
                .allMatch(stream -> stream.rejected().isEmpty());
        assertFindsAll(four);
    }

    @ParameterizedTest
    @CsvSource({"IS_AN_HOUR_FAST, 5", "IS_IN_2038, 60", "IS_AN_HOUR_FAST, 600", "IS_IN_1970, 200"})
    void twoStationsWhoseClocksGoWrongJoinAgain(Fault fault, long seconds) {
        four.with("CD", fault, 500, 500 + seconds).run(1900);
        assertWell(four.at(500 + seconds + 60));
        assertFindsAll(four);
    }

    @Test
    void aClockThatIsFastForLongerThanItsErrorStaysNamedAndComesBack() {
        four.with("D", Fault.IS_AN_HOUR_FAST, 100, 4500).run(4600);
        assertThat(absences(four.at(4490))).isEqualTo(Map.of("D", Cause.AHEAD));
        assertWell(four.at(4590));
    }

    @ParameterizedTest
    @CsvSource({"LOSES_ONE_IN_100, SMOOTH", "JITTERS, SMOOTH", "SENDS_TWICE, WHITE"})
    void harmlessFaultsOfAllStationsCostNoQuakeAndNoPage(Fault fault, Noise noise) {
        four.noise = noise;
        four.with("ABCD", fault, 0, EVER).run(24 * 300 + 450);
        assertThat(four.quakesSeen()).hasSize(24);
        assertThat(four.quakesFound()).isGreaterThanOrEqualTo(23);
        assertThat(four.at(7000).scoredShare()).isGreaterThan(0.98);
        assertThat(four.pages()).isZero();
    }

    /** Chance gives at most 2 events on average, and then 8 or more once in 900 runs. There are 195 gaps. */
    @ParameterizedTest
    @EnumSource(names = {"RANDOM_WALK", "SMOOTH"})
    void gapsAndStartsThatAllShareConfirmNothingBeyondChance(Noise noise) {
        four.noise = noise;
        four.quakeSize = 0;
        four.with("ABCD", Fault.SHARES_GAPS, 0, EVER).run(7200);
        assertThat(four.falseAlarms()).hasSizeLessThan(8);
        assertThat(four.pages()).isLessThan(12);
        assertThat(four.at(7200).scoredShare()).isGreaterThan(0.6);
    }

    @ParameterizedTest
    @CsvSource({
        "CD, IS_FROZEN, true",
        "ABCD, IS_FROZEN, true",
        "ABCD, IS_SWITCHED_OFF, true",
        "ABCD, IS_SWITCHED_OFF, false"
    })
    void withoutAQuorumOfLiveSensorsTheStateIsNotOkAndTheirReturnIsNoEvent(
            String stations, Fault fault, boolean filtered) {
        four.filter = filtered ? Telemetry.FILTER : "";
        Status during = four.with(stations, fault, 500, 1000).run(1600).at(520);
        assertThat(during.state()).isEqualTo(State.WAITING);
        assertThat(during.causes()).contains(Cause.NO_QUORUM, Cause.STUCK);
        assertThat(during.message()).contains("D is stuck at");
        assertThat(four.falseAlarms()).noneMatch(peak -> Math.abs(peak - 500) < 30 || Math.abs(peak - 1000) < 30);
        assertFindsAll(four);
        assertWell(four.at(1040));
    }

    @Test
    void batchesSentNewestFirstNameTheGraceAndThatMendsThem() {
        Status status =
                four.with("ABCD", Fault.SENDS_NEWEST_FIRST, 600, EVER).run(1200).at(1190);
        assertThat(status.state()).isIn(State.SUSPECT, State.WAITING);
        assertThat(status.scoredShare()).isLessThan(0.45);
        assertThat(status.message()).contains("out of order", "--grace", "% of recent time was scored");

        Telemetry patient = new Telemetry(4, 1).with("ABCD", Fault.SENDS_NEWEST_FIRST, 600, EVER);
        patient.grace = 6;
        assertWell(patient.run(1200).at(1190));
        assertThat(patient.at(1190).scoredShare()).isOne();
    }

    @Test
    void aStationThatComesAndGoesIsHeldInTroubleUntilItIsSteady() {
        Telemetry run = new Telemetry(4, 1);
        for (long from = 600; from < 3000; from += 60) {
            run.with("D", Fault.IS_SILENT, from, from + 40);
        }
        run.run(3300);
        assertThat(run.pages()).isLessThan(12);
        assertThat(run.at(2990).causes()).contains(Cause.UNSTEADY, Cause.SILENT);
        assertWell(run.at(3200));
    }

    @Test
    void restartsChangeNoResultOfGapsJitterOrStuckSensors() {
        List<Telemetry> runs = List.of(new Telemetry(4, 2), new Telemetry(4, 2));
        runs.get(1).restartEvery = 1;
        runs.forEach(run -> run.with("ABC", Fault.LOSES_ONE_IN_100, 0, EVER)
                .with("CD", Fault.JITTERS, 0, EVER)
                .with("B", Fault.IS_SWITCHED_OFF, 300, 400)
                .run(900));
        assertThat(runs.get(1).statuses).isEqualTo(runs.get(0).statuses);
        assertThat(runs.get(1).confirmed).isNotEmpty().isEqualTo(runs.get(0).confirmed);
    }

    private record Spell(String stations, Fault fault, long seconds, Cause named) {}

    @Test
    void aDayOfEveryFaultOnSevenStations() {
        List<Spell> spells = List.of(
                new Spell("G", Fault.IS_AN_HOUR_SLOW, 2400, Cause.BEHIND),
                new Spell("D", Fault.IS_IN_1970, 1800, Cause.BEHIND),
                new Spell("E", Fault.IS_3_MINUTES_LATE, 1800, Cause.BEHIND),
                new Spell("F", Fault.HAS_A_QUARTER_OF_THE_SPEED, 2400, Cause.BEHIND),
                new Spell("CD", Fault.IS_AN_HOUR_FAST, 2400, Cause.AHEAD),
                new Spell("E", Fault.IS_IN_2038, 60, Cause.AHEAD),
                new Spell("AG", Fault.IS_SILENT, 1800, Cause.SILENT),
                new Spell("CEF", Fault.IS_FROZEN, 2400, Cause.STUCK),
                new Spell("ABCDEFG", Fault.IS_SWITCHED_OFF, 900, Cause.NO_QUORUM),
                new Spell("D", Fault.LOSES_MOST, 1800, Cause.NO_VALUES),
                new Spell("G", Fault.SENDS_NEWEST_FIRST, 1800, Cause.OUT_OF_ORDER),
                new Spell("ABCDEFG", Fault.SENDS_NEWEST_FIRST, 900, Cause.OUT_OF_ORDER));
        Telemetry day = new Telemetry(7, 1)
                .with("ABCDEFG", Fault.LOSES_ONE_IN_100, 0, EVER)
                .with("AB", Fault.JITTERS, 0, EVER)
                .with("BC", Fault.SENDS_TWICE, 0, EVER);
        day.noise = Noise.RANDOM_WALK;
        day.restartEvery = 601;
        for (int hour = 0; hour < 24; hour++) {
            Spell spell = spells.get(hour % spells.size());
            long start = 3600L * hour;
            day.with(spell.stations, spell.fault, start, start + spell.seconds)
                    .with("FG", Fault.IS_AN_HOUR_FAST, start + 2800, start + 2805)
                    .with("ABCDEFG", Fault.SHARES_GAPS, start + 2900, start + 3100);
        }
        day.run(86_400);

        for (int hour = 0; hour < 24; hour++) {
            Spell spell = spells.get(hour % spells.size());
            Status during = day.at(3600L * hour + spell.seconds - 5);
            assertThat(during.causes()).as(spell + ": " + during.message()).contains(spell.named);
            assertThat(during.message()).as(spell.toString()).containsPattern("\\b" + spell.stations.charAt(0) + "\\b");
            assertWell(day.at(3600L * hour + 3590));
        }
        assertThat(day.quakesSeen()).hasSizeGreaterThan(260);
        assertThat((double) day.quakesFound())
                .isGreaterThanOrEqualTo(0.95 * day.quakesSeen().size());
        assertThat((double) day.falseAlarms().size())
                .isLessThanOrEqualTo(day.at(86_400).scored() * Telemetry.ALPHA);
        // Each hour has three faults, and each fault begins, may be given up, and ends.
        assertThat(day.pages()).isLessThanOrEqualTo(24 * 3 * 3);
    }
}
