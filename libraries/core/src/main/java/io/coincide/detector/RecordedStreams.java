package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes recordings ready for a detector, in this process or behind Kafka. */
public final class RecordedStreams {
    private static final double MAX_SECONDS = Long.MAX_VALUE / 1e9;

    private RecordedStreams() {}

    /**
     * Marks the end of the data where the settings heed it, and makes a filter that does not suit a recording an error.
     * Live, such a record would only be rejected.
     *
     * @param names of the recordings, for messages
     * @param recordings each gives its samples in order, the last as {@code final}, and then null
     */
    public static List<Supplier<@Nullable Sample>> of(
            Settings settings, List<String> names, List<Supplier<@Nullable Sample>> recordings) {
        boolean ends = settings.marksEnd();
        return of(settings.alignment(), ends, names, recordings);
    }

    static List<Supplier<@Nullable Sample>> of(
            Alignment alignment, boolean ends, List<String> names, List<Supplier<@Nullable Sample>> recordings) {
        return IntStream.range(0, recordings.size())
                .<Supplier<@Nullable Sample>>mapToObj(
                        stream -> new Checked(alignment, stream, names.get(stream), ends, recordings.get(stream)))
                .toList();
    }

    private static final class Checked implements Supplier<@Nullable Sample> {
        private final Alignment alignment;
        private final int stream;
        private final String name;
        private final boolean ends;
        private final Supplier<@Nullable Sample> recording;
        private boolean checked;
        private @Nullable SampleRate checkedRate;

        Checked(Alignment alignment, int stream, String name, boolean ends, Supplier<@Nullable Sample> recording) {
            this.alignment = alignment;
            this.stream = stream;
            this.name = name;
            this.ends = ends;
            this.recording = recording;
        }

        @Override
        public @Nullable Sample get() {
            Sample sample = recording.get();
            if (sample != null && !(checked && Objects.equals(sample.rate(), checkedRate))) {
                check(sample, sample.rate() != null ? sample.rate() : alignment.rate(stream));
                checked = true;
                checkedRate = sample.rate();
            }
            return sample != null && ends && sample.closes() ? sample.ending() : sample;
        }

        private void check(Sample sample, @Nullable SampleRate rate) {
            Long tick = sample.tick();
            if (rate != null
                    && tick != null
                    && sample.time() == null
                    && Math.abs((double) tick) / rate.hertz() > MAX_SECONDS) {
                throw new UsageException("At " + rate + ", tick " + tick + " of " + Text.quote(name)
                        + " lies more than 292 years from zero; if the ticks are times, read them as such.");
            }
            try {
                if (!alignment.filter(stream).isNone()) {
                    alignment.filterChain(stream, rate);
                }
            } catch (IllegalArgumentException e) {
                throw new UsageException("Cannot filter " + Text.quote(name) + ": " + e.getMessage() + ".", e);
            }
        }
    }
}
