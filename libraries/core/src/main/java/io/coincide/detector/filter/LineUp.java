package io.coincide.detector.filter;

import io.coincide.model.SampleRate;
import io.coincide.stats.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each template its lead. Two that begin at different points of like events would find every such event twice,
 * at two times. So templates whose correlation has a clear peak form a <i>family</i>, the clearest pairs first, and all
 * of a family stamp a match with the time at which the one that begins earliest would begin.
 */
final class LineUp {
    /** A peak is clear at this many times the root mean square over all lags, which noise does not reach. */
    private static final double CLEAR = 7;

    // These bound the work. Each template is compared with so many before it, on so many streams.
    private static final int NEIGHBOURS = 24;
    private static final int STREAMS = 12;

    /** The second template begins {@code lag} nanoseconds later in its event than the first. */
    private record Link(int first, int second, long lag, double clarity) {}

    private final List<Template> templates;
    private final long longest;
    private final SampleRate rate;
    private final List<String> streams;
    private final int size;
    private final Fourier fourier;

    private LineUp(Templates given) {
        templates = given.all();
        longest = given.longest();
        // Only streams of one rate can be summed lag by lag, so the commonest is taken.
        Map<SampleRate, List<String>> byRate = given.sources().keySet().stream()
                .collect(Collectors.groupingBy(stream -> given.source(stream).rate()));
        List<String> most = byRate.values().stream()
                .max(Comparator.<List<String>>comparingInt(List::size).thenComparing(names -> names.get(0)))
                .orElseThrow();
        streams = most.subList(0, Math.min(STREAMS, most.size()));
        rate = given.source(streams.get(0)).rate();
        size = Fourier.sizeFor(2 * (int) Math.min(Templates.MAX_SAMPLES, rate.samplesIn(longest) + 1));
        fourier = new Fourier(size);
    }

    static List<Template> of(Templates given) {
        return given.all().size() == 1 ? given.all() : new LineUp(given).withLeads();
    }

    private List<Template> withLeads() {
        int[] family = IntStream.range(0, templates.size()).toArray();
        long[] leads = new long[family.length];
        for (Link link : links()) {
            int stays = family[link.first];
            int joins = family[link.second];
            if (stays == joins) {
                continue;
            }
            int[] members = IntStream.range(0, family.length)
                    .filter(i -> family[i] == stays || family[i] == joins)
                    .toArray();
            long shift = leads[link.first] + link.lag - leads[link.second];
            long[] moved = IntStream.of(members)
                    .mapToLong(i -> leads[i] + (family[i] == joins ? shift : 0))
                    .toArray();
            long earliest = Math.min(0, shift);
            if (Arrays.stream(moved).allMatch(lead -> lead - earliest <= longest)) {
                for (int i = 0; i < members.length; i++) {
                    family[members[i]] = stays;
                    leads[members[i]] = moved[i] - earliest;
                }
            }
        }
        return IntStream.range(0, leads.length)
                .mapToObj(i -> templates.get(i).withLead(leads[i]))
                .toList();
    }

    private List<Link> links() {
        List<Link> links = new ArrayList<>();
        double[][][] recent = new double[NEIGHBOURS + 1][][];
        for (int second = 0; second < templates.size(); second++) {
            double[][] own = spectra(templates.get(second));
            recent[second % recent.length] = own;
            for (int first = Math.max(0, second - NEIGHBOURS); first < second; first++) {
                links.add(link(first, second, recent[first % recent.length], own));
            }
        }
        links.removeIf(link -> !(link.clarity >= CLEAR));
        links.sort(Comparator.comparingDouble(link -> -link.clarity));
        return links;
    }

    private double[][] spectra(Template template) {
        return streams.stream()
                .map(stream -> Template.unit(template.parts().getOrDefault(stream, new double[0])))
                .map(fourier::spectrum)
                .toArray(double[][]::new);
    }

    private Link link(int first, int second, double[][] ofFirst, double[][] ofSecond) {
        double[] sums = new double[size];
        for (int stream = 0; stream < ofFirst.length; stream++) {
            fourier.addProduct(ofSecond[stream], ofFirst[stream], sums);
        }
        fourier.invert(sums);
        int peak = 0;
        double squares = 0;
        for (int i = 0; i < size; i++) {
            peak = sums[i] > sums[peak] ? i : peak;
            squares += sums[i] * sums[i];
        }
        long overlap = rate.samplesIn(
                Math.max(templates.get(first).nanos(), templates.get(second).nanos()));
        long lag = rate.start(2 * peak < size ? peak : peak - size);
        return new Link(first, second, lag, sums[peak] / Math.sqrt(squares / (double) overlap));
    }
}
