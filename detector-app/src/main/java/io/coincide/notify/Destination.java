package io.coincide.notify;

import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import java.time.Instant;
import java.util.Map;

/** What notices are posted to: one receiver, or a cluster of them. Its text names it, and holds no secret. */
public abstract sealed class Destination permits Receiver, Alertmanagers {
    final WebhookFormat format;

    Destination(WebhookFormat format) {
        this.format = format;
    }

    /** Tries once. */
    abstract Attempt post(Notice notice, Instant now, RetryPolicy retries);

    /** Takes a notice that an earlier run posted at this time. */
    void recall(Notice notice, Instant posted) {}

    /** Repeats what the destination may have lost, if it is time to. */
    void remind(Instant now, RetryPolicy retries) {}

    /** With the format {@code alertmanager}, commas divide the URLs of a cluster's nodes. */
    public static Destination of(String urls, WebhookFormat format, Map<String, String> headers, String routingKey) {
        return format != WebhookFormat.ALERTMANAGER
                ? new Receiver(urls, format, headers, routingKey)
                : new Alertmanagers(Endpoint.split(urls).stream()
                        .map(url -> new Receiver(url, format, headers, routingKey))
                        .toList());
    }
}
