package io.coincide.detector.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.model.UsageException;
import io.coincide.stats.Statistic;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SettingsTest {
    @Test
    void theWindowThatARefusalNamesIsTheShortestThatWouldDo() {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            double alpha = i < 10 ? Double.parseDouble("1e-" + (3 + i)) : Math.pow(10, -3 - 10 * random.nextDouble());
            Evidence evidence = new Evidence(random.nextInt(9), Statistic.SUM);
            int window = evidence.delta() + (int) (1 / Math.sqrt(alpha)) - 2;
            while (1 / Math.pow(window - evidence.delta(), 2) > alpha) {
                window++;
            }
            int enough = window;
            Settings settings = Settings.of(enough, alpha, evidence);
            assertThat(settings.threshold(settings.stretches() * settings.stretches()))
                    .isOne();
            assertThatThrownBy(() -> Settings.of(enough - 1, alpha, evidence))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("use --window " + enough + " or more");
        }
    }

    @Test
    void theThresholdIsTheLargestCountWhoseReportedPIsAtMostAlpha() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            long n = 2 + random.nextInt(1 << (1 + random.nextInt(23)));
            long count = 1 + random.nextLong(n * n);
            double alpha = (double) count / (double) (n * n);
            Settings settings = Settings.of((int) n, alpha, new Evidence(0, Statistic.MIN));
            assertThat(settings.threshold(n * n)).isEqualTo(count);
        }
    }
}
