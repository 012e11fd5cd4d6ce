package io.coincide.detector.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coincide.model.SampleRate;
import io.coincide.testing.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterChainTest {
    private static final String PYTHON = "/usr/bin/python3";

    /** Reads a rate, the steps and the samples, and prints what the definitions give with SciPy's designs. */
    private static final String SCIPY = """
            import sys, numpy as np
            from scipy import signal
            samples = np.array(sys.stdin.readline().split(), float)
            def mean(v, seconds, rate):
                a = 1 / max(1, seconds * rate)
                return signal.lfilter([a], [1, a - 1], v * v) / (1 - (1 - a) ** np.arange(1, len(v) + 1))
            for line in sys.stdin:
                rate, steps = float(line.split()[0]), line.split()[1]
                v = samples
                for name, *given in (step.split(':') for step in steps.split(',')):
                    a = [float(one) for one in given]
                    if name == 'notch':
                        sos = signal.tf2sos(*signal.iirnotch(a[0], a[1], fs=rate))
                    elif name.endswith('pass'):
                        sos = signal.butter(int(a[-1]), a[:-1] if len(a) > 2 else a[0], name, fs=rate, output='sos')
                    if name == 'notch' or name.endswith('pass'):
                        v = signal.sosfilt(sos, v, zi=signal.sosfilt_zi(sos) * v[0])[0]
                    elif name == 'rms':
                        v = np.sqrt(mean(v, a[0], rate))
                    elif name == 'stalta':
                        long = mean(v, a[1], rate)
                        v = mean(v, a[0], rate) / np.where(long > 0, long, np.inf)
                    elif name == 'diff':
                        v = np.diff(v, prepend=v[0])
                    else:
                        v = {'abs': np.abs, 'square': np.square, 'negate': np.negative}[name](v)
                print(*map(float, v))
            """;

    private static double[] apply(String steps, double rate, double[] samples) {
        FilterChain chain = new FilterChain(Filter.parse(steps), SampleRate.of(rate));
        double[] values = samples.clone();
        chain.apply(values, 0, values.length, chain.start(values[0]));
        return values;
    }

    @Test
    void everyStepGivesWhatSciPyGives(@TempDir Path folder) throws Exception {
        assumeTrue(Program.works(PYTHON, "-c", "import scipy"), "needs python3-scipy");
        double[] samples = new Random(1).doubles(4500, 99, 101).toArray();
        List<String> cases = new ArrayList<>(List.of(
                "4096 bandpass:70:250:8,notch:60:5,rms:20ms",
                "100 bandpass:2:20,stalta:0.3:5",
                "100 highpass:2,diff,abs,lowpass:1:2",
                "250 bandpass:10:124,negate,square",
                "1000 notch:50",
                "50 lowpass:1,stalta:0.001:10"));
        for (int order : new int[] {1, 2, 3, 4, 5, 9, 12}) {
            Stream.of("lowpass:3:", "highpass:45:", "bandpass:5:8:", "bandpass:2:49:")
                    .forEach(step -> cases.add("100 " + step + order));
        }
        Path input = Files.write(
                folder.resolve("input"),
                Stream.concat(
                                Stream.of(Arrays.toString(samples).replaceAll("[\\[\\],]", "")),
                                cases.stream()
                                        .map(one -> one.split(" "))
                                        .map(one -> one[0] + " " + Filter.parse(one[1])))
                        .toList());
        Process scipy = new ProcessBuilder(PYTHON, "-c", SCIPY)
                .redirectInput(input.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> answers = scipy.inputReader().lines().toList();

        assertThat(answers).hasSameSizeAs(cases);
        for (int i = 0; i < cases.size(); i++) {
            String[] one = cases.get(i).split(" ");
            double[] ours = apply(one[1], Double.parseDouble(one[0]), samples);
            double[] theirs = Stream.of(answers.get(i).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] errors = IntStream.range(0, ours.length)
                    .filter(at -> !Double.isNaN(ours[at]))
                    .mapToDouble(at -> Math.abs(ours[at] - theirs[at]))
                    .toArray();
            assertThat(errors).as(cases.get(i)).hasSizeGreaterThan(900);
            assertThat(Arrays.stream(errors).max().orElseThrow())
                    .as(cases.get(i))
                    .isLessThan(1e-8);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    bandpass:2:20,stalta:0.3:5     | 1500
                    bandpass:18:20:2               | 500
                    highpass:2,diff,lowpass:1:2    | 2001
                    notch:7                        | 1286
                    rms:15ms                       | 2
                    abs,square,negate              | 0
                    """)
    void theFirstResultsAreMissingForTheSumOfTheSettlingTimes(String steps, int missing) {
        double[] results = apply(steps, 100, new Random(1).doubles(3000).toArray());
        assertThat(IntStream.range(0, results.length)
                        .filter(i -> Double.isNaN(results[i]))
                        .toArray())
                .isEqualTo(IntStream.range(0, missing).toArray());
    }

    @Test
    void aConstantInputGivesAConstantResultWithoutRinging() {
        double[] constant = new double[3000];
        Arrays.fill(constant, 32_767);
        assertThat(Arrays.copyOfRange(apply("bandpass:2:20,stalta:0.3:5", 100, constant), 1500, 3000))
                .containsOnly(0);
        assertThat(Arrays.copyOfRange(apply("lowpass:5,notch:10", 100, constant), 1500, 3000))
                .containsOnly(32_767);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    lowpass:50       | 50 Hz is not below half the sample rate of 100 Hz
                    bandpass:2:70    | 70 Hz is not below half
                    bandpass:20:2    | the smaller number must come first
                    stalta:5:0.3     | the smaller number must come first
                    lowpass:1e-9     | is unstable at a sample rate of 100 Hz
                    notch:40:0.5     | is unstable
                    lowpass:5:99     | a whole number from 1 to 24
                    lowpass:5:2.5    | a whole number
                    lowpass:-5       | should be hertz above 0, not '-5'
                    rms:soon         | should be a duration above 0
                    bandpass:2       | should be bandpass:F1:F2[:N]
                    abs:1            | should be abs
                    bandstop:1:2     | 'bandstop' is not one of highpass:F[:N]
                    abs,             | '' is not one of
                    """)
    void aFilterThatCannotWorkIsRefusedWithTheCause(String steps, String message) {
        assertThatThrownBy(() -> apply(steps, 100, new double[1]))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
