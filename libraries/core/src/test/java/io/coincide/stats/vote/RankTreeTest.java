package io.coincide.stats.vote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tree against a plain list, while it grows to three levels, slides as a window does, and shrinks to nothing. */
class RankTreeTest {
    private static final int MOST = 6000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final RankTree tree = new RankTree();
    private final List<Double> plain = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"noise, 0", "noise, 49", "noise, 5000", "ties, 0", "ties, 3000", "rising, 1", "falling, 0", "flat, 97"})
    void ranksAreThoseOfAPassOverTheValues(String kind, int loaded) {
        IntToDoubleFunction values = switch (kind) {
            case "noise" -> i -> random.nextGaussian();
            case "ties" -> i -> Math.rint(2 * random.nextGaussian());
            case "rising" -> i -> i;
            case "falling" -> i -> -i;
            default -> i -> 7;
        };
        for (int i = 0; i < loaded; i++) {
            plain.add(values.applyAsDouble(i));
        }
        tree.load(plain.stream().mapToDouble(value -> value).sorted().toArray(), loaded);
        for (int i = loaded; i < 3 * MOST; i++) {
            if (plain.size() == MOST) {
                tree.remove(plain.remove(0));
            }
            double value = values.applyAsDouble(i);
            plain.add(value);
            tree.add(value);
            sometimesCompare(value);
        }
        assertThat(tree.bytes()).isBetween(8L * MOST, 29L * MOST);
        while (!plain.isEmpty()) {
            double value = plain.remove(random.nextInt(plain.size()));
            tree.remove(value);
            sometimesCompare(value);
        }
        assertThat(tree.bytes()).isEqualTo(new RankTree().bytes());
    }

    private void sometimesCompare(double value) {
        if (plain.isEmpty() || (plain.size() > 100 && random.nextInt(50) > 0)) {
            return;
        }
        assertThat(tree.size()).isEqualTo(plain.size());
        assertThat(tree.largest()
                        == plain.stream().mapToDouble(one -> one).max().orElseThrow())
                .isTrue();
        for (double asked : new double[] {value, Math.nextUp(value), plain.get(random.nextInt(plain.size()))}) {
            assertThat((long) tree.atLeast(asked))
                    .isEqualTo(plain.stream().filter(one -> one >= asked).count());
        }
    }
}
