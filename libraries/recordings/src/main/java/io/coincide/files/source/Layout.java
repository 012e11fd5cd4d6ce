package io.coincide.files.source;

import io.coincide.format.Fields;
import io.coincide.model.SampleRate;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about a file. Whatever is null is worked out from the file itself.
 *
 * @param timeFormat {@code day-first}, {@code month-first}, {@code year-first}, {@code number}, {@code spreadsheet},
 *     or a pattern such as {@code dd/MM/yy HH:mm} or {@code %d/%m/%y %H:%M}
 * @param zone of the times that name none; UTC by default
 * @param delimiter a space stands for runs of spaces and tabs
 * @param missingValues numbers or words that stand for a missing value
 * @param rate ticks a second, which spaces the values of a block that has a time and no sample rate
 * @param sampleRate spaces the values of a block that has no rate of its own
 */
public record Layout(
        Fields fields,
        Selection selection,
        @Nullable String timeFormat,
        @Nullable ZoneId zone,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Character decimalMark,
        List<String> missingValues,
        @Nullable BigDecimal rate,
        @Nullable SampleRate sampleRate) {
    public Layout with(Fields other) {
        return new Layout(
                other, selection, timeFormat, zone, encoding, delimiter, decimalMark, missingValues, rate, sampleRate);
    }
}
