package io.coincide.detector.state;

import io.coincide.detector.state.RowLog.Bounds;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A kind of value in the head: what it is before the first record, and its bytes. */
@SuppressWarnings("NullAway") // It does not see that a type argument can be nullable.
record SlotType<T extends @Nullable Object>(Initial<T> initial, Encoding<T> encoding) {
    interface Initial<T extends @Nullable Object> {
        T of(Slots detector);
    }

    /** Writes the value, or reads one in its place, as the methods of {@link Codec} do. */
    interface Encoding<T extends @Nullable Object> {
        T apply(Codec io, T value, Slots detector);
    }

    private static final int BATCHES_KEPT = 40;
    private static final Mark NO_MARK = new Mark(0, 0, null);
    private static final Look NO_LOOK = new Look.Votes(1, List.of());
    private static final Event NO_EVENT = new Event(NO_MARK, NO_LOOK);

    static final SlotType<Long> INTEGER = new SlotType<>(d -> 0L, (io, value, d) -> io.integer(value));
    static final SlotType<Double> REAL = new SlotType<>(d -> 0.0, (io, value, d) -> io.real(value));
    static final SlotType<Boolean> FLAG = new SlotType<>(d -> false, (io, value, d) -> io.flag(value));
    static final SlotType<String> TEXT = new SlotType<>(d -> "", (io, value, d) -> io.text(value));
    static final SlotType<byte[]> BYTES = new SlotType<>(d -> new byte[0], (io, value, d) -> io.bytes(value));
    static final SlotType<double[]> REALS = new SlotType<>(d -> new double[0], (io, value, d) -> io.reals(value));
    static final SlotType<@Nullable Time> TIME = new SlotType<>(d -> null, (io, value, d) -> io.time(value));
    static final SlotType<@Nullable SampleRate> SAMPLE_RATE =
            new SlotType<>(d -> null, (io, value, d) -> io.rate(value));

    static final SlotType<Watermark> WATERMARK = new SlotType<>(d -> new Watermark(), (io, mark, d) -> {
        mark.layout(io);
        return mark;
    });

    static final SlotType<Bounds> BOUNDS = new SlotType<>(d -> new Bounds(), (io, log, d) -> {
        log.start = io.integer(log.start);
        log.end = io.integer(log.end);
        return log;
    });

    static final SlotType<Map<String, Long>> COUNTS = new SlotType<>(d -> new TreeMap<>(), (io, counts, d) -> {
        io.list(List.copyOf(counts.keySet()), "", known -> {
            String name = io.text(known);
            counts.put(name, io.integer(counts.getOrDefault(name, 0L)));
            return name;
        });
        return counts;
    });

    /** A count for each batch and stream. */
    static final SlotType<long[][]> BATCHES =
            new SlotType<>(d -> new long[BATCHES_KEPT][d.names().size()], (io, batches, d) -> {
                for (long[] batch : batches) {
                    for (int stream = 0; stream < batch.length; stream++) {
                        batch[stream] = io.integer(batch[stream]);
                    }
                }
                return batches;
            });

    static final SlotType<@Nullable Jump> LARGE_STEP = new SlotType<>(
            d -> null,
            (io, value, d) -> io.optional(
                    value,
                    new Jump(0, 0, 0, 0),
                    jump -> new Jump(
                            io.integer(jump.from()),
                            io.integer(jump.to()),
                            io.integer(jump.row()),
                            io.real(jump.typicalStep()))));

    static final SlotType<List<Revoked>> REVOCATIONS = new SlotType<>(
            d -> new ArrayList<>(),
            (io, value, d) -> io.list(
                    value,
                    new Revoked(0, 0, 0),
                    rows -> new Revoked(io.integer(rows.start()), io.integer(rows.end()), io.integer(rows.above()))));

    static final SlotType<@Nullable Look> LOOK =
            new SlotType<>(d -> null, (io, value, d) -> io.optional(value, NO_LOOK, look -> look(io, look, d)));

    static final SlotType<@Nullable Event> EVENT =
            new SlotType<>(d -> null, (io, value, d) -> io.optional(value, NO_EVENT, event -> event(io, event, d)));

    static final SlotType<@Nullable OpenEvent> OPEN_EVENT = new SlotType<>(
            d -> null,
            (io, value, d) -> io.optional(
                    value,
                    new OpenEvent(NO_EVENT, false, false),
                    open -> new OpenEvent(
                            event(io, open.event(), d), io.flag(open.updateSent()), io.flag(open.foreign()))));

    /** The same bytes, for a value that starts as another. */
    SlotType<T> from(T value) {
        return new SlotType<>(d -> value, encoding);
    }

    private static Event event(Codec io, Event event, Slots detector) {
        return new Event(
                mark(io, event.first()),
                mark(io, event.last()),
                mark(io, event.peak()),
                look(io, event.look(), detector));
    }

    private static Mark mark(Codec io, Mark mark) {
        return new Mark(io.integer(mark.position()), io.integer(mark.tick()), io.time(mark.time()));
    }

    private static Look look(Codec io, Look look, Slots detector) {
        Look.Count given = look.stored();
        Look.Count count = new Look.Count(
                io.real(given.strength()),
                io.real(given.statistic()),
                io.integer(given.count()),
                io.integer(given.pairs()));
        return Look.of(
                count,
                !detector.votes()
                        ? List.of()
                        : io.list(
                                look.ranks(),
                                new Look.Rank(0, 0, 0, false),
                                rank -> new Look.Rank(
                                        io.real(rank.value()),
                                        io.integer(rank.rank()),
                                        io.integer(rank.outOf()),
                                        io.flag(rank.agreed()))));
    }
}
