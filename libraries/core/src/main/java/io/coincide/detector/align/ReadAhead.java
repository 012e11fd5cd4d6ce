package io.coincide.detector.align;

import io.coincide.model.Sample;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole recordings in rounds. Streams are independent until the join, so each round reads, filters and bins them
 * on all cores, a few thousand ticks ahead, and then lets the join catch up. Results do not depend on how the streams
 * interleave, and so not on the threads either.
 */
final class ReadAhead {
    private static final int TICKS = 4096;
    private static final byte[] NO_RECEIPT = {};

    private final StreamInput[] inputs;
    private final List<Supplier<@Nullable Sample>> recordings;
    private final boolean[] exhausted;
    private final long ahead;

    ReadAhead(StreamInput[] inputs, List<Supplier<@Nullable Sample>> recordings, long maxWaiting) {
        this.inputs = inputs;
        this.recordings = recordings;
        exhausted = new boolean[inputs.length];
        ahead = Math.max(1, Math.min(TICKS, maxWaiting / 2));
    }

    void run(Runnable join) {
        while (IntStream.range(0, inputs.length).anyMatch(stream -> !exhausted[stream])) {
            int[] wanted =
                    IntStream.range(0, inputs.length).filter(this::wantsMore).toArray();
            if (wanted.length == 0) {
                dropWaiting();
            }
            // All reading stops before a fault is passed on, and it is always the first stream's.
            Optional<RuntimeException> fault = IntStream.of(wanted).parallel().mapToObj(this::read).toList().stream()
                    .flatMap(Optional::stream)
                    .findFirst();
            if (fault.isPresent()) {
                throw fault.get();
            }
            join.run();
        }
        dropWaiting();
    }

    private boolean wantsMore(int stream) {
        return !exhausted[stream] && (inputs[stream].queue().size() < ahead || !inputs[stream].isSettled());
    }

    private Optional<RuntimeException> read(int stream) {
        try {
            while (wantsMore(stream)) {
                Sample sample = recordings.get(stream).get();
                exhausted[stream] = sample == null;
                if (sample != null) {
                    inputs[stream].accept(sample, () -> NO_RECEIPT);
                }
            }
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(e);
        }
    }

    /** What still waits does so for a recording that has ended, and will never be joined. */
    private void dropWaiting() {
        for (StreamInput input : inputs) {
            while (!input.queue().isEmpty()) {
                input.queue().discard();
            }
        }
    }
}
