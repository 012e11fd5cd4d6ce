package io.coincide.files;

import io.coincide.files.RecordingFiles.Input;
import io.coincide.files.source.LiveSink;
import io.coincide.files.source.LiveStream;
import io.coincide.files.source.Pipe;
import io.coincide.files.source.Source;
import io.coincide.files.table.Tables;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A command's pipes. Those that end at once are files, which can be checked and sorted before any sample is used. Those
 * that stay open are <i>live</i>: each is read by a thread of its own, and its samples are given out as they come.
 */
public final class Pipes implements AutoCloseable {
    private static final Duration GLANCE = Duration.ofMillis(50);

    /** Lines that make no table may be the start of one, up to this many. */
    private static final int MOST_LINES_IN_VAIN = 20;

    /** Columns keep their order, and streams that are named in rows or records go by those names. */
    public static final Comparator<LiveStream> ORDER = Comparator.comparingInt(LiveStream::rank)
            .thenComparing(stream -> stream.column() == null ? Tables.padded(stream.name()) : "");

    private final List<Input> inputs;
    private final boolean withRates;
    private final Map<Path, Pipe> pipes = new LinkedHashMap<>();
    private final Map<Path, PipeReader> readers = new LinkedHashMap<>();
    private final BlockingQueue<Consumer<LiveSink>> arrivals = new ArrayBlockingQueue<>(1024);
    private final List<Thread> threads = new ArrayList<>();
    private int open;

    /** Starts to read, if every input is a pipe. */
    public Pipes(List<Input> inputs, boolean withRates) {
        this.inputs = inputs;
        this.withRates = withRates;
        if (inputs.stream().map(Input::file).allMatch(Pipe::isOne)) {
            inputs.forEach(input -> pipes.computeIfAbsent(input.file(), Pipe::new));
        }
    }

    /** Waits for the first byte, and then so long for the end of every pipe. Returns whether that has come. */
    public boolean endWithin(Duration time, RetryPolicy retries) {
        while (!haveEnded() && pipes.values().stream().allMatch(pipe -> pipe.head().length == 0)) {
            gather(retries);
        }
        for (long start = System.nanoTime(); !haveEnded() && System.nanoTime() - start < time.toNanos(); ) {
            gather(retries);
        }
        return haveEnded();
    }

    private boolean haveEnded() {
        return pipes.values().stream().allMatch(Pipe::hasEnded);
    }

    private void gather(RetryPolicy retries) {
        retries.pause(Duration.ZERO);
        pipes.values().forEach(pipe -> pipe.gather(GLANCE));
    }

    /** Waits until the start of every pipe is understood, and returns whether all can be read as they come. */
    public boolean understand(RetryPolicy retries) {
        for (Path file : pipes.keySet()) {
            Optional<PipeReader> reader = understand(file, retries);
            if (reader.isEmpty()) {
                return false;
            }
            readers.put(file, reader.get());
        }
        return !pipes.isEmpty();
    }

    private Optional<PipeReader> understand(Path file, RetryPolicy retries) {
        Pipe pipe = Objects.requireNonNull(pipes.get(file));
        List<Input> own =
                inputs.stream().filter(input -> input.file().equals(file)).toList();
        String told = "";
        for (int judged = 0; ; gather(retries)) {
            byte[] head = pipe.head();
            try {
                if (head.length > judged) {
                    judged = head.length;
                    Optional<PipeReader> reader = PipeReader.of(pipe, own, withRates);
                    // Too few bytes of a miniSEED record look like those of any binary file.
                    if (reader.isPresent() || head.length >= PipeReader.TELLING_BYTES) {
                        return reader;
                    }
                }
            } catch (UsageException e) {
                long lines = IntStream.range(0, head.length)
                        .filter(i -> head[i] == '\n')
                        .count();
                if (lines > MOST_LINES_IN_VAIN && !pipe.hasEnded()) {
                    throw e;
                }
                if (lines > 1 && !pipe.hasEnded() && !told.equals(e.getMessage())) {
                    told = String.valueOf(e.getMessage());
                    retries.note("Warning: nothing is sent yet. " + told);
                }
            }
            if (pipe.hasEnded() && pipe.head().length == judged) {
                return Optional.empty();
            }
        }
    }

    /** A file or a pipe as a whole, for which this waits. */
    public Source whole(Path file) {
        Pipe pipe = pipes.get(file);
        return pipe == null ? Source.open(file) : pipe.as(pipe.stream());
    }

    /** Those that the starts of the pipes show. */
    public Set<LiveStream> streams() {
        Set<LiveStream> streams = new LinkedHashSet<>();
        readers.values().forEach(reader -> streams.addAll(reader.streams()));
        return streams;
    }

    /** Whether rows or records name their streams, so that more may appear. */
    public boolean nameStreams() {
        return readers.values().stream().anyMatch(PipeReader::namesStreams);
    }

    /** Starts to read them as they come, once they are understood. */
    public void start() {
        readers.forEach((file, reader) -> {
            Thread thread = new Thread(() -> read(Objects.requireNonNull(pipes.get(file)), reader), "pipe-reader");
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        });
        open = threads.size();
    }

    private void read(Pipe pipe, PipeReader reader) {
        try {
            try {
                reader.read(pipe.stream(), new Arrivals());
            } catch (IOException e) {
                throw pipe.unreadable(e);
            }
            put(sink -> open--);
        } catch (CancellationException closed) {
            return;
        } catch (RuntimeException | Error e) {
            put(sink -> {
                throw e;
            });
        }
    }

    private void put(Consumer<LiveSink> arrival) {
        try {
            arrivals.put(arrival);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("closed");
        }
    }

    /** Hands on what comes for a time, on the caller's thread. Returns false once every pipe has ended. */
    public boolean read(Duration time, LiveSink sink) {
        long deadline = System.nanoTime() + time.toNanos();
        try {
            for (long left = time.toNanos(); left > 0 && open > 0; left = deadline - System.nanoTime()) {
                Optional.ofNullable(arrivals.poll(left, TimeUnit.NANOSECONDS)).ifPresent(one -> one.accept(sink));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        return open > 0;
    }

    private final class Arrivals implements LiveSink {
        @Override
        public void sample(LiveStream stream, Sample sample) {
            put(sink -> sink.sample(stream, sample));
        }

        @Override
        public void skipped(String why) {
            put(sink -> sink.skipped(why));
        }

        @Override
        public void note(String sentence) {
            put(sink -> sink.note(sentence));
        }
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        pipes.values().forEach(Pipe::close);
    }
}
