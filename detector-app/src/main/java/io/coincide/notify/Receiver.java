package io.coincide.notify;

import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Text;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where notices go, and how they are written for it. It holds all the secrets, and shows none. */
final class Receiver extends Destination {
    private static final int ANSWER_SHOWN = 200;

    /** A receiver's mistake must not hold alerts back for days. */
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    private final Endpoint endpoint;
    private final String path;
    private final Map<String, String> headers;
    private final String routingKey;
    private final Secrets secrets;

    /**
     * Checks the URL.
     *
     * @param routingKey PagerDuty's; empty for the other formats
     */
    Receiver(String url, WebhookFormat format, Map<String, String> headers, String routingKey) {
        super(format);
        endpoint = new Endpoint("--webhook", url, null, null);
        path = format == WebhookFormat.ALERTMANAGER && endpoint.pathEndsWith("^/?") ? "/api/v2/alerts" : "";
        this.headers = Map.copyOf(headers);
        this.routingKey = routingKey;
        secrets = new Secrets(
                url,
                Stream.concat(headers.values().stream(), Stream.of(routingKey)).toList());
    }

    @Override
    Attempt post(Notice notice, Instant now, RetryPolicy retries) {
        return post(format.body(notice, routingKey), notice, now, retries);
    }

    /** Tries once. The notice is null for a body that only repeats earlier ones. */
    Attempt post(String body, @Nullable Notice notice, Instant now, RetryPolicy retries) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.put("Content-Type", "application/json");
        if (notice != null) {
            String scope = format == WebhookFormat.JSON ? "" : notice.topic() + ":";
            all.put("Idempotency-Key", scope + notice.idempotencyKey());
        }
        all.putAll(headers);
        try {
            Endpoint.Response response = endpoint.send(path, all, body, retries);
            Duration asked =
                    retryAfter(String.valueOf(response.header("Retry-After")).strip(), now);
            return new Attempt(
                    response.status(),
                    quote(response.body()),
                    asked.compareTo(LONGEST_RETRY_AFTER) < 0 ? asked : LONGEST_RETRY_AFTER,
                    date(String.valueOf(response.header("Date"))));
        } catch (IOException e) {
            return new Attempt(0, quote(String.valueOf(e.getMessage())), Duration.ZERO, null);
        }
    }

    /** The header holds seconds or a date (RFC 9110, section 10.2.3). */
    private static Duration retryAfter(String header, Instant now) {
        return header.matches("\\d{1,18}")
                ? Duration.ofSeconds(Long.parseLong(header))
                : Duration.between(now, Objects.requireNonNullElse(date(header), now));
    }

    private static @Nullable Instant date(String header) {
        try {
            return ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
        } catch (DateTimeParseException none) {
            return null;
        }
    }

    /** The start of what the receiver said, as one line. A receiver may well quote the request. */
    private String quote(String answer) {
        String line = secrets.hide(answer).strip().replaceAll("\\s+", " ");
        return Text.printable(line.length() <= ANSWER_SHOWN ? line : line.substring(0, ANSWER_SHOWN) + "...");
    }

    @Override
    public String toString() {
        return endpoint.toString();
    }
}
