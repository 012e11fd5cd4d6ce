package io.coincide.detector.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.result.Match;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelatorTest {
    private static final SampleRate RATE = SampleRate.of(100);
    private static final Map<String, Templates.Source> SOURCES = Map.of("A", new Templates.Source(RATE, Filter.NONE));

    private final SplittableRandom random = new SplittableRandom(1);

    private double[] noise(int length) {
        return IntStream.range(0, length)
                .mapToDouble(i -> random.nextGaussian())
                .toArray();
    }

    private static Template template(long at, int lead, double[] part) {
        Time from = new Time(RATE.start(at), Time.Notation.SECONDS, 0);
        return new Template(from, from.withNanos(RATE.start(at + part.length)), RATE.start(lead), Map.of("A", part));
    }

    /** The slow twin. */
    private static double pearson(double[] part, double[] frame, int at) {
        double[] x = Template.unit(part);
        double[] y = Template.unit(Arrays.copyOfRange(frame, at, at + part.length));
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    @Test
    void eachResultIsTheLargestOfPearsonsCorrelationsAndNamesItsTemplate() {
        for (int round = 0; round < 40; round++) {
            List<Template> all = IntStream.range(0, 1 + random.nextInt(4))
                    .mapToObj(i -> template(1000 * (i + 1), random.nextInt(10), noise(10 + random.nextInt(150))))
                    .toList();
            Templates templates = new Templates(SOURCES, all);
            Correlator correlator = new Correlator(templates, "A");
            double scale = Math.pow(10, random.nextInt(-25, 25));
            double[] frame = Arrays.stream(noise(correlator.frame()))
                    .map(x -> (x + 1e4) * scale)
                    .toArray();

            double[] results = correlator.results(frame);

            assertThat(results).hasSize(correlator.hop());
            for (int i = 0; i < results.length; i++) {
                double best = -1;
                String name = "";
                for (Template one : all) {
                    double r = pearson(one.parts().get("A"), frame, i + (int) RATE.samplesIn(one.lead()));
                    name = r > best ? one.name() : name;
                    best = Math.max(best, r);
                }
                assertThat(results[i]).isCloseTo(best, within(1e-7));
                assertThat(Likeness.match(templates, new double[] {results[i], Double.NaN}, 0, 0))
                        .extracting(Match::template)
                        .isEqualTo(name);
            }
        }
    }

    @Test
    void aStuckWindowGivesZeroAMostlyMissingOneNothingAndAGlitchSpoilsOnlyItsOwn() {
        double[] part = noise(100);
        Correlator correlator = new Correlator(new Templates(SOURCES, List.of(template(0, 0, part))), "A");
        double[] frame = noise(correlator.frame());

        frame[0] = Integer.MAX_VALUE * 1e-2;
        assertThat(correlator.results(frame)[1]).isCloseTo(pearson(part, frame, 1), within(1e-4));
        Arrays.fill(frame, 0, 110, 3);
        assertThat(correlator.results(frame)[10]).isCloseTo(0, within(1e-7));
        Arrays.fill(frame, 0, 110, Double.NaN);
        assertThat(correlator.results(frame)[59]).isNaN();
        assertThat(correlator.results(frame)[60]).isBetween(-1.0, 1.0);
    }

    @Test
    void theValuesOfOtherTemplatesNameNone() {
        Templates one = new Templates(SOURCES, List.of(template(0, 0, noise(50))));
        Templates other = new Templates(SOURCES, List.of(template(0, 0, noise(50))));
        Correlator correlator = new Correlator(one, "A");

        assertThat(other.toString()).isNotEqualTo(one.toString());
        assertThat(Likeness.match(other, correlator.results(noise(correlator.frame())), 0, 0))
                .isNull();
    }

    @Test
    void templatesThatAreAlikeAreLinedUpWithTheOneThatBeginsEarliest() {
        double[] event = noise(2000);
        List<Template> cut = List.of(
                template(10_000, 0, Arrays.copyOfRange(event, 400, 1400)),
                template(20_000, 0, noise(1000)),
                template(30_000, 0, Arrays.copyOfRange(event, 950, 1800)),
                template(40_000, 0, Arrays.copyOfRange(event, 100, 1100)));

        assertThat(Templates.linedUp(SOURCES, cut).all())
                .extracting(template -> RATE.samplesIn(template.lead()))
                .containsExactly(300L, 0L, 850L, 0L);
    }

    @Test
    void aStreamOrARateThatDoesNotFitIsRefusedWithTheTemplatesName() {
        Templates templates = new Templates(SOURCES, List.of(template(100, 0, noise(50))));

        assertThatThrownBy(() -> templates.filter("B")).hasMessageContainingAll("'B'", "1..1.5", "cut from A");
        assertThatThrownBy(() -> new FilterChain(templates.filter("A"), SampleRate.of(50)))
                .hasMessageContainingAll("50 Hz", "100 Hz", "1..1.5");
    }
}
