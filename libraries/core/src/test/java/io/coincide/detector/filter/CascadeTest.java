package io.coincide.detector.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The loops that take four sections at once, against one section after the other. */
class CascadeTest {
    static Stream<List<Biquad>> designs() {
        return Stream.of(1, 2, 4, 5, 8)
                .flatMap(
                        order -> Stream.of(Biquad.bandpass(order, 0.02, 0.124), Biquad.butterworth(order, 0.02, true)));
    }

    @ParameterizedTest
    @MethodSource("designs")
    void everyBitIsThatOfThePlainLoop(List<Biquad> sections) {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = random.doubles(3000, 900, 1100).toArray();
        double[] expected =
                Arrays.stream(values).map(value -> value - values[0]).toArray();
        double[] remembered = sections.stream()
                .flatMapToDouble(section -> Arrays.stream(applyPlainly(section, expected)))
                .toArray();

        Stage cascade = new Stage.Cascade(sections, false);
        double[] memory = new double[cascade.memory()];
        cascade.start(values[0], memory, 0);
        for (int from = 0, to; from < values.length; from = to) {
            to = Math.min(values.length, from + 1 + random.nextInt(200));
            cascade.apply(values, from, to, memory, 0);
        }

        assertThat(values).isEqualTo(expected);
        assertThat(Arrays.copyOfRange(memory, 1, 1 + remembered.length)).isEqualTo(remembered);
    }

    /** Returns what the section remembers at the end, as it is stored. */
    private static double[] applyPlainly(Biquad section, double[] values) {
        double first = 0;
        double second = 0;
        for (int i = 0; i < values.length; i++) {
            double in = values[i];
            values[i] = section.b0() * in + first;
            first = (section.b1() * in + second) - section.a1() * values[i];
            second = section.b2() * in - section.a2() * values[i];
        }
        return new double[] {first, second};
    }
}
