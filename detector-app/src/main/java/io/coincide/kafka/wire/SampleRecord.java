package io.coincide.kafka.wire;

import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.schemas.StreamSample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A sample as we send it: a value for a {@link RecordEncoder}, and the headers that go with it. */
public record SampleRecord(SpecificRecord value, Map<String, byte[]> headers) {
    /** The value is a {@code Sample}, which every release reads, unless it has more to say than that can. */
    public static SampleRecord of(@Nullable String stream, Sample sample, Format format) {
        Time time = sample.time();
        SampleRate rate = sample.rate();
        String text = time == null ? null : time.toString();
        boolean block = sample.size() > 1;
        Double value = block || Double.isNaN(sample.value(0)) ? null : sample.value(0);
        List<Double> values = block ? Arrays.stream(sample.values()).boxed().toList() : null;
        boolean plain = stream == null && rate == null && !sample.ends();
        // Seconds are what a pair's file has when no unit is given, and then the detector's own --time-unit holds.
        Map<String, byte[]> headers = time == null || (plain && time.notation() == Time.Notation.SECONDS)
                ? Map.of()
                : SampleHeaders.ofTimeUnit(time.notation());
        if (format == Format.JSON) {
            headers = new HashMap<>(headers);
            headers.put(SampleHeaders.LAYOUT, SampleHeaders.STANDARD);
        }
        if (plain) {
            return new SampleRecord(
                    new io.coincide.schemas.Sample(sample.tick(), text, value, values, sample.closes()), headers);
        }
        Double hertz = rate == null ? null : rate.hertz();
        return new SampleRecord(
                new StreamSample(stream, sample.tick(), text, hertz, value, values, sample.closes(), sample.ends()),
                headers);
    }
}
