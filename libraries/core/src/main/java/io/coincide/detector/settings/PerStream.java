package io.coincide.detector.settings;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A setting that can differ between streams. The last item also stands for all streams after it. */
public record PerStream<T>(List<T> items) {
    public PerStream {
        items = List.copyOf(items);
    }

    public static <T> PerStream<T> all(T item) {
        return new PerStream<>(List.of(item));
    }

    public static <T> PerStream<T> pair(T x, T y) {
        return new PerStream<>(List.of(x, y));
    }

    public T of(int stream) {
        return items.get(Math.min(stream, items.size() - 1));
    }

    /** The one text if all streams have it, and else each stream's after its name. */
    public String describe(Network network, Function<T, String> text) {
        return items.stream().map(text).distinct().count() == 1
                ? text.apply(of(0))
                : IntStream.range(0, network.size())
                        .mapToObj(stream -> network.streams().get(stream) + "=" + text.apply(of(stream)))
                        .collect(Collectors.joining(";"));
    }
}
