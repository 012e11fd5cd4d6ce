package io.coincide.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantedStreamsTest {
    @ParameterizedTest
    @CsvSource({"1, 0, 1", "0.5, 0.5, 1.5", "0.1, 4.5, 5.5"})
    void theWalkHasItsStationaryLawFromTheFirstValueOn(double rho, double mean, double deviation) {
        assertThat(new ResettingWalk(rho, 0).deviation()).isCloseTo(deviation, within(1e-12));
        int walks = 20_000;
        for (int skipped : new int[] {0, 50}) {
            double sum = 0;
            double squares = 0;
            for (long seed : new SplittableRandom(1).longs(walks).toArray()) {
                ResettingWalk walk = new ResettingWalk(rho, seed);
                for (int i = 0; i < skipped; i++) {
                    walk.next();
                }
                double value = walk.next() - mean;
                sum += value;
                squares += value * value;
            }
            assertThat(sum / walks).isCloseTo(0, within(0.03 * deviation));
            assertThat(Math.sqrt(squares / walks)).isCloseTo(deviation, within(0.03 * deviation));
        }
    }

    @Test
    void plantingRaisesTheNamedStreamsAndNothingElse() {
        PlantedStreams noise = new PlantedStreams(3, 0.5, 9, tick -> Planted.NOTHING);
        List<Planted> turns = List.of(Planted.event(4), Planted.glitch(0, 4), Planted.glitch(2, 8));
        PlantedStreams planted = new PlantedStreams(3, 0.5, 9, PlantedStreams.every(5, 3, turns));
        List<String> changed = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            noise.next();
            Planted.Kind kind = planted.next().kind();
            for (int stream = 0; stream < 3; stream++) {
                double lift = planted.value(stream) - noise.value(stream);
                if (lift != 0) {
                    changed.add(planted.tick() + " " + kind + " " + stream + " " + Math.round(lift));
                }
            }
        }
        assertThat(changed)
                .containsExactly("5 EVENT 0 6", "5 EVENT 1 6", "5 EVENT 2 6", "8 GLITCH 0 6", "11 GLITCH 2 12");
    }
}
