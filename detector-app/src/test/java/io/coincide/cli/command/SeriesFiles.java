package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two series on disk, with the commands that read them and the double loops that their answers must equal. */
public final class SeriesFiles {
    /** Ticks start here, so that a tick is never mistaken for an index. */
    static final int FIRST_TICK = 1000;

    private final Path folder;
    private final double[] x;
    private final double[] y;

    public SeriesFiles(Path folder, int length, IntToDoubleFunction x, IntToDoubleFunction y) throws IOException {
        this.folder = folder;
        this.x = IntStream.range(0, length).mapToDouble(x).toArray();
        this.y = IntStream.range(0, length).mapToDouble(y).toArray();
        label("tick", i -> FIRST_TICK + i);
    }

    /** Writes both files again, with another first column. */
    SeriesFiles label(String column, IntFunction<Object> label) throws IOException {
        write("x.csv", column, label, x);
        write("y.csv", column, label, y);
        return this;
    }

    private void write(String name, String column, IntFunction<Object> label, double[] values) throws IOException {
        Stream<String> rows = IntStream.range(0, values.length).mapToObj(i -> label.apply(i) + "," + values[i]);
        Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(column + ",value"), rows).toList());
    }

    /** {@code words} are the command and its options; {@code more} follow as they are, spaces and all. */
    public Cli run(String words, Object... more) {
        Object[] files = {folder.resolve("x.csv"), folder.resolve("y.csv")};
        String[] split = words.split(" ", -1);
        return Cli.run(Stream.of(new Object[] {split[0]}, files, Arrays.copyOfRange(split, 1, split.length), more)
                .flatMap(Arrays::stream)
                .toArray());
    }

    /** The lines of JSON from a run that must succeed. */
    public List<JsonNode> json(String words, Object... more) throws IOException {
        Cli cli = run(words, more);
        assertThat(cli.status()).as(cli.err()).isZero();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(cli.out())
                .readAll();
    }

    /** The count of the paper's p<sub>t</sub>, among the stretches that start from {@code from} up to {@code to}. */
    public long eventCount(
            ToDoubleBiFunction<double[], double[]> psi, int delta, int t, int from, int to, int excludeNear) {
        double observed = psi.applyAsDouble(stretch(x, t, delta), stretch(y, t, delta));
        long count = 0;
        for (int i = from; i < to; i++) {
            for (int j = from; j < to; j++) {
                if (Math.abs(i - j) > excludeNear || (i == t && j == t)) {
                    count += psi.applyAsDouble(stretch(x, i, delta), stretch(y, j, delta)) >= observed ? 1 : 0;
                }
            }
        }
        return count;
    }

    /** The count of the paper's p<sup>+ε</sup>, on the samples from {@code from} up to {@code to}. */
    public long syncCount(ToDoubleBiFunction<double[], double[]> psi, double epsilon, int from, int to) {
        double observed = psi.applyAsDouble(wrapped(x, from, to, 0), wrapped(y, from, to, 0));
        long count = 0;
        for (int i = 0; i < to - from; i++) {
            for (int j = 0; j < to - from; j++) {
                double shifted = psi.applyAsDouble(wrapped(x, from, to, i), wrapped(y, from, to, j));
                count += shifted + epsilon >= observed ? 1 : 0;
            }
        }
        return count;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] stretch(double[] values, int start, int delta) {
        return Arrays.copyOfRange(values, start, start + delta + 1);
    }

    private static double[] wrapped(double[] values, int from, int to, int shift) {
        double[] wrapped = new double[to - from];
        Arrays.setAll(wrapped, k -> values[from + (shift + k) % wrapped.length]);
        return wrapped;
    }
}
