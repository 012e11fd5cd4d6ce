package io.coincide.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Where notices go, and how they are written for it. It holds all the secrets, and shows none. */
public final class Receiver {
    private static final int ANSWER_SHOWN = 200;

    private final Endpoint endpoint;
    private final String path;
    private final WebhookFormat format;
    private final Map<String, String> headers;
    private final String routingKey;
    private final Secrets secrets;

    /**
     * Checks the URL.
     *
     * @param routingKey PagerDuty's; empty for the other formats
     */
    public Receiver(String url, WebhookFormat format, Map<String, String> headers, String routingKey) {
        endpoint = new Endpoint("--webhook", url, null);
        path = format == WebhookFormat.ALERTMANAGER && endpoint.pathEndsWith("^/?") ? "/api/v2/alerts" : "";
        this.format = format;
        this.headers = Map.copyOf(headers);
        this.routingKey = routingKey;
        secrets = new Secrets(
                url,
                Stream.concat(headers.values().stream(), Stream.of(routingKey)).toList());
    }

    WebhookFormat format() {
        return format;
    }

    /** Tries once. */
    Endpoint.Response post(Notice notice, Instant now, RetryPolicy retries) throws IOException {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.put("Content-Type", "application/json");
        all.put(
                "Idempotency-Key",
                (format == WebhookFormat.JSON ? "" : notice.topic() + ":") + notice.idempotencyKey());
        all.putAll(headers);
        return endpoint.post(path, all, format.body(notice, routingKey, now).getBytes(UTF_8), retries);
    }

    /** The start of what the receiver said, as one line. A receiver may well quote the request. */
    String quote(String answer) {
        String line = secrets.hide(answer).strip().replaceAll("\\s+", " ");
        return Text.printable(line.length() <= ANSWER_SHOWN ? line : line.substring(0, ANSWER_SHOWN) + "...");
    }

    @Override
    public String toString() {
        return endpoint.toString();
    }
}
