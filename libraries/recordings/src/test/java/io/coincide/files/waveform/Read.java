package io.coincide.files.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A stream that was read to its end, with each sample's nanoseconds or tick. Its recording kept its word. */
record Read(Recording recording, long[] places, double[] values) {
    static List<Read> all(Path... files) {
        return chosen("", files);
    }

    static Read only(Path... files) {
        List<Read> streams = all(files);
        assertThat(streams).hasSize(1);
        return streams.get(0);
    }

    static List<Read> chosen(String patterns, Path... files) {
        List<Recording> recordings = open(patterns, files);
        try {
            return recordings.parallelStream().map(Read::of).toList();
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    static List<Recording> open(String patterns, Path... files) {
        List<Source> sources = Stream.of(files).map(Source::open).toList();
        try {
            Channels channels = Channels.of(patterns.isEmpty() ? List.of() : List.of(patterns.split(",")));
            List<Recording> recordings = Waveforms.open(sources, channels, Progress.NONE);
            channels.requireMatched();
            return recordings;
        } finally {
            sources.forEach(Source::close);
        }
    }

    private static Read of(Recording recording) {
        LongStream.Builder places = LongStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        List<Boolean> closing = new ArrayList<>();
        for (Sample block = recording.next(); block != null; block = recording.next()) {
            for (int i = 0; i < block.size(); i++) {
                places.add(place(block, i));
                values.add(block.value(i));
            }
            closing.add(block.closes());
        }
        Read read = new Read(recording, places.build().toArray(), values.build().toArray());
        assertThat(closing.indexOf(true)).isEqualTo(closing.size() - 1);
        assertThat(recording.size()).isEqualTo(read.values.length);
        assertThat(place(recording.first(), 0)).isEqualTo(read.places[0]);
        assertThat(place(recording.last(), 0) - read.places[read.places.length - 1])
                .isBetween(-1L, 1L);
        return read;
    }

    private static long place(Sample block, int index) {
        if (block.time() == null) {
            return block.tick() + index;
        }
        return block.time().nanos() + (block.rate() == null ? 0 : block.rate().offset(index));
    }

    String name() {
        return recording.stream();
    }

    /** As "2020-01-01T00:00:00Z at 100 Hz". */
    String start() {
        return recording.first().time() + " at " + recording.first().rate();
    }
}
