package io.coincide.files.source;

import io.coincide.format.Fields;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about a file. Whatever is null is worked out from the file itself.
 *
 * @param timeFormat {@code day-first}, {@code month-first}, {@code year-first}, {@code number}, {@code spreadsheet},
 *     or a pattern such as {@code dd/MM/yy HH:mm} or {@code %d/%m/%y %H:%M}
 * @param zone of the times that name none; UTC by default
 * @param delimiter a space stands for runs of spaces and tabs
 * @param rate ticks a second, which spaces the values of a block that has a time and no tick
 */
public record Layout(
        Fields fields,
        @Nullable String timeFormat,
        @Nullable ZoneId zone,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Character decimalMark,
        @Nullable BigDecimal rate) {
    public static final Layout DEFAULT = new Layout(Fields.DEFAULT, null, null, null, null, null, null);
}
