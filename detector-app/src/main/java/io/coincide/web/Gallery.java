package io.coincide.web;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One stream's part of a template, with its matches lined up under it, as matches.js reads them. A <i>trace</i> is one
 * signed byte for each point, in Base64, and its largest is 127.
 */
public record Gallery(String template, String stream, String trace, List<Row> rows) {
    private static final int POINTS = 1000;

    /** A match as it is drawn. */
    public record Row(String time, double correlation, String trace) {}

    /**
     * Makes the trace of a part, or of a match from the samples around it, which are at least as many. A long part is
     * thinned to its extremes, and each match to the same places, so that what is alike stays so.
     */
    public static Function<double[], String> tracer(double[] part) {
        double[] shape = centred(part);
        int points = Math.min(POINTS, shape.length);
        int[] places = IntStream.range(0, points)
                .map(point -> IntStream.range(point * shape.length / points, (point + 1) * shape.length / points)
                        .reduce((a, b) -> Math.abs(shape[b]) > Math.abs(shape[a]) ? b : a)
                        .orElseThrow())
                .toArray();
        return around -> {
            double[] samples = centred(around);
            return trace(samples, lag(shape, samples), places);
        };
    }

    /** Less their mean, and with 0 for those that are missing. */
    private static double[] centred(double[] samples) {
        double mean = Arrays.stream(samples).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(samples)
                .map(sample -> Double.isFinite(sample) ? sample - mean : 0)
                .toArray();
    }

    private static int lag(double[] shape, double[] samples) {
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int lag = 0; lag + shape.length <= samples.length; lag++) {
            double sum = 0;
            for (int i = 0; i < shape.length; i++) {
                sum += shape[i] * samples[lag + i];
            }
            best = sum > most ? lag : best;
            most = Math.max(most, sum);
        }
        return best;
    }

    private static String trace(double[] samples, int lag, int[] places) {
        double largest = IntStream.of(places)
                .mapToDouble(place -> Math.abs(samples[lag + place]))
                .max()
                .orElseThrow();
        byte[] trace = new byte[places.length];
        for (int i = 0; i < places.length; i++) {
            trace[i] = (byte) Math.round(Byte.MAX_VALUE * samples[lag + places[i]] / largest);
        }
        return Base64.getEncoder().encodeToString(trace);
    }
}
