package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cuts spans out of one recorded stream, filtered just as a detector filters it before it looks for templates. */
public final class Excerpts {
    /** So many samples, from the one nearest to a time in nanoseconds. */
    public record Span(long from, int samples) {}

    private final SampleRate rate;
    private final List<Span> spans;
    private final List<double[]> cut;

    /** For each span, the place after its newest sample; at most 0 before it has begun. */
    private final long[] next;

    private Excerpts(SampleRate rate, List<Span> spans) {
        this.rate = rate;
        this.spans = spans;
        cut = spans.stream().map(span -> new double[span.samples]).toList();
        cut.forEach(samples -> Arrays.fill(samples, Double.NaN));
        next = new long[spans.size()];
    }

    /** The samples of each span, with NaN for those that are missing. It reads no further than it must. */
    public static List<double[]> of(
            Alignment alignment, int stream, SampleRate rate, Supplier<@Nullable Sample> recording, List<Span> spans) {
        Excerpts excerpts = new Excerpts(rate, spans);
        Alignment plain = alignment.withoutTemplates();
        Slots slots = new Slots(List.of("X", "Y"), true).of(0);
        Waveform waveform = new Waveform(
                plain, stream, slots, Store.NONE, new Flatline(plain, stream, slots), excerpts.new Cutter());
        // What follows a gap bears on how the filter crosses it, so a little more is read.
        double end = spans.stream()
                .mapToDouble(span -> (double) span.from + (span.samples + 100) * 1e9 / rate.hertz())
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        for (Sample record = recording.get(); record != null; record = recording.get()) {
            Sample block = record.spaced(record.rate() != null ? record.rate() : rate);
            if ((double) Objects.requireNonNull(block.time()).nanos() > end) {
                break;
            }
            waveform.accept(block);
        }
        waveform.flush();
        return excerpts.cut;
    }

    private final class Cutter implements Waveform.Sink {
        @Override
        public void samples(Time time, SampleRate own, double[] values, int from, int to) {
            long nanos = time.nanos() + own.offset(from);
            for (int i = 0; i < next.length; i++) {
                Span span = spans.get(i);
                double about = ((double) nanos - (double) span.from) * rate.hertz() / 1e9;
                if (about + (to - from) > -1 && about < span.samples + 1) {
                    long place = next[i] > 0
                            ? Matching.place(nanos - span.from, rate, next[i])
                            : rate.samplesIn(nanos - span.from);
                    for (int k = (int) Math.max(0, -place); k < to - from && place + k < span.samples; k++) {
                        cut.get(i)[(int) place + k] = values[from + k];
                    }
                    next[i] = place + to - from;
                }
            }
        }

        @Override
        public void overlapped(Time time, int samples, boolean stale) {}
    }
}
