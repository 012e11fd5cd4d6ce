package io.coincide.format;

import io.coincide.model.Time;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A logical type for times, of Avro or Parquet, which counts units of so many nanoseconds. */
public record TimeType(Kind kind, long unit) {

    /** What the count starts from: 1970 for all but the time of day. */
    public enum Kind {
        DATE,
        UTC,
        LOCAL,
        TIME_OF_DAY
    }

    /** By Avro's name for it, such as {@code timestamp-millis}; null for any other name. */
    public static @Nullable TimeType of(String name) {
        long unit = name.endsWith("millis") ? 1_000_000 : name.endsWith("micros") ? 1_000 : 1;
        return switch (name.replaceFirst("-(millis|micros|nanos)$", "")) {
            case "date" -> new TimeType(Kind.DATE, TimeUnit.DAYS.toNanos(1));
            case "timestamp" -> new TimeType(Kind.UTC, unit);
            case "local-timestamp" -> new TimeType(Kind.LOCAL, unit);
            case "time" -> new TimeType(Kind.TIME_OF_DAY, unit);
            default -> null;
        };
    }

    /**
     * The time of a count from 1970, a local one being taken for UTC.
     *
     * @throws ArithmeticException outside the years 1678 to 2261
     */
    public Time time(long count) {
        return new Time(
                Math.multiplyExact(count, unit), kind == Kind.DATE ? Time.Notation.DATE : Time.Notation.DATE_TIME, 0);
    }

    /** The ISO-8601 that spells a count exactly, with a zone only if it has one. */
    public String text(long count) {
        return switch (kind) {
            case DATE -> LocalDate.ofEpochDay(count).toString();
            case UTC -> Instant.EPOCH.plus(duration(count)).toString();
            case LOCAL -> Instant.EPOCH.plus(duration(count)).toString().replace("Z", "");
            case TIME_OF_DAY -> LocalTime.MIDNIGHT.plus(duration(count)).toString();
        };
    }

    private Duration duration(long count) {
        long perSecond = TimeUnit.SECONDS.toNanos(1) / unit;
        return Duration.ofSeconds(count / perSecond, count % perSecond * unit);
    }
}
