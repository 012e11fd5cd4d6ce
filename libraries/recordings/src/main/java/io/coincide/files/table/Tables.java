package io.coincide.files.table;

import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.model.Progress;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens the tables of one command together, so that what one proves settles what the others leave open. Every row is
 * checked first, so any problem is a {@link UsageException} before a sample is used.
 *
 * <p>A table with one stream in order is then read again as it is needed. All others pass once through one {@link
 * ExternalSort}, so the work grows with the cells and not with the streams, and memory with neither.
 */
public final class Tables {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /**
     * One reading of a table.
     *
     * @param partner the value field of the other stream, if the same file holds both
     */
    public record Input(
            Source source, Layout layout, @Nullable String partner) {}

    private Tables() {}

    /**
     * The streams, in the order of the user's patterns and then of the files. The caller closes its sources and the
     * streams, in any order.
     *
     * @param withRates whether samples carry the rate of their times, where those are regular
     */
    public static List<TableRecording> open(List<Input> inputs, boolean withRates, Progress progress) {
        List<Survey> surveys = new ArrayList<>();
        for (Input input : inputs) {
            Survey survey = new Survey(TableReader.of(input.source(), input.layout(), input.partner()), progress);
            if (survey.start()) {
                surveys.add(survey);
            }
        }
        surveys.forEach(survey -> survey.learnFrom(surveys));
        List<List<TableStream>> streams = join(
                surveys.stream().flatMap(survey -> inOrder(survey.finish())).toList());
        if (streams.size() > StreamIndex.MAX_STREAMS) {
            throw new UsageException("The tables hold " + streams.size() + " streams, and the limit is "
                    + StreamIndex.MAX_STREAMS + "; choose some with --channels.");
        }
        List<TableRecording> recordings = new ArrayList<>();
        try (ExternalSort sort = new ExternalSort(ExternalSort.RUN_LENGTH)) {
            fill(sort, streams);
            for (List<TableStream> parts : streams) {
                recordings.add(TableRecording.of(parts, sort, recordings.size(), withRates));
            }
            return recordings;
        } catch (RuntimeException e) {
            recordings.forEach(TableRecording::close);
            throw e;
        }
    }

    /** The order of a long table's rows does not decide that of its streams. */
    private static Stream<TableStream> inOrder(List<TableStream> streams) {
        Comparator<TableStream> byName =
                Comparator.comparing(stream -> padded(stream.entry().name()));
        return streams.get(0).reader().columns().isLong() ? streams.stream().sorted(byName) : streams.stream();
    }

    /** So that 2 comes before 10. */
    public static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(run -> "0".repeat(Math.max(20 - run.group().length(), 0)) + run.group());
    }

    /** The parts of each stream. Long tables continue each other's streams, unless they cover the same time. */
    private static List<List<TableStream>> join(List<TableStream> all) {
        Map<Object, List<TableStream>> named = new LinkedHashMap<>();
        for (TableStream part : all) {
            Object key = part.reader().columns().isLong() ? part.entry().name() : named.size();
            named.computeIfAbsent(key, any -> new ArrayList<>()).add(part);
        }
        List<List<TableStream>> streams = new ArrayList<>();
        for (List<TableStream> parts : named.values()) {
            if (IntStream.range(0, parts.size())
                    .allMatch(i -> parts.subList(0, i).stream().allMatch(parts.get(i)::continues))) {
                streams.add(parts);
            } else {
                parts.get(0)
                        .reader()
                        .notes()
                        .add("streams of one name in files that cover the same time are kept apart");
                parts.forEach(part -> streams.add(List.of(part)));
            }
        }
        streams.sort(Comparator.comparingInt(parts -> parts.get(0).entry().rank()));
        return streams;
    }

    /** Each stream has the number of its place in the list. */
    private static void fill(ExternalSort sort, List<List<TableStream>> streams) {
        Map<Survey, Map<Integer, Integer>> numbers = new LinkedHashMap<>();
        for (List<TableStream> parts : streams) {
            int number = sort.addStream();
            parts.stream()
                    .filter(part -> !part.survey().isOneStreamInOrder())
                    .forEach(part -> numbers.computeIfAbsent(part.survey(), any -> new HashMap<>())
                            .put(part.index(), number));
        }
        numbers.forEach((survey, wanted) -> survey.read("Sorting", (sample, index) -> {
            Integer number = wanted.get(index);
            if (number != null) {
                sort.add(number, sample);
            }
        }));
        sort.sort();
    }
}
