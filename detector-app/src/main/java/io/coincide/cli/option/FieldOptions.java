package io.coincide.cli.option;

import io.coincide.detector.settings.PerStream;
import io.coincide.format.Fields;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which fields of a record, or columns of a file, hold the sample. */
@Heading("Fields")
public final class FieldOptions {
    @Option(
            names = "--value-field",
            paramLabel = "NAME",
            description = "The field or column that holds the value; several, with commas, are a stream each. A dot"
                    + " reaches into a nested record.")
    public @Nullable String value;

    @Option(names = "--x-field", paramLabel = "NAME", description = "The same, for X alone.")
    @Nullable
    String x;

    @Option(names = "--y-field", paramLabel = "NAME", description = "The same, for Y alone.")
    @Nullable
    String y;

    @Option(
            names = "--stream-field",
            paramLabel = "NAME",
            description = "The field that names the stream, where one file or topic holds several.")
    @Nullable
    String stream;

    @Option(
            names = "--time-field",
            paramLabel = "NAME",
            description = "The field that holds the time, as ISO-8601 or a number.")
    private @Nullable String time;

    @Option(
            names = "--tick-field",
            paramLabel = "NAME",
            description = "The field that holds the tick, a whole number that is used as it is.")
    private @Nullable String tick;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "The unit of numeric times: s (default), ms, us, ns or ps.")
    public Time.Notation unit = Time.Notation.SECONDS;

    /** For each of so many input topics. */
    public PerStream<Fields> ofTopics(int topics) {
        if (topics != 2 && (x != null || y != null)) {
            throw new UsageException("--x-field and --y-field are for two topics, not " + topics
                    + "; name several fields of one record as in --value-field a,b.");
        }
        return PerStream.pair(withValue(x), withValue(y));
    }

    /** The fields of a stream that may have a value field of its own. */
    Fields withValue(@Nullable String own) {
        return new Fields(own != null ? own : value, time, tick, unit, stream, false);
    }
}
