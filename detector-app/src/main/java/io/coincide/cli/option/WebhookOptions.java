package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Durations;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.notify.DeadLetters;
import io.coincide.notify.Destination;
import io.coincide.notify.Notifier;
import io.coincide.notify.StormLimit;
import io.coincide.notify.Webhook;
import io.coincide.notify.WebhookFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how {@code watch} posts. No message quotes a URL, a header or a key, any of which may be a secret. */
@Heading("Posting")
public final class WebhookOptions {
    private static final Pattern HEADER = Pattern.compile("([\\w!#$%&'*+.^`|~-]+):[ \t]*([!-~][ -~]*)");
    private static final Pattern LIMIT = Pattern.compile("(\\d{1,9})/(.*[a-z])");
    private static final Duration LONGEST_PERIOD = Duration.ofDays(1);

    /** The HTTP client sets these itself, and would drop ours without a word. */
    private static final String RESERVED = "(?i)host|connection|content-length|transfer-encoding|upgrade|origin|via";

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Post each alert here, and try again until the answer is 2xx. In the URL, a header or the"
                    + " routing key, ${env:NAME} stands for a variable and ${file:PATH} for a file's text.")
    private @Nullable String url;

    @Option(
            names = "--webhook-format",
            paramLabel = "WHICH",
            description = "json (default), which is the alert itself, or slack, alertmanager or pagerduty.")
    private WebhookFormat format = WebhookFormat.JSON;

    @Option(
            names = "--webhook-header",
            paramLabel = "'NAME: VALUE'",
            description = "Send this header too. May be repeated.")
    private List<String> headers = List.of();

    @Option(names = "--routing-key", paramLabel = "KEY", description = "The integration key of a PagerDuty service.")
    private @Nullable String routingKey;

    @Option(
            names = "--webhook-status",
            description = "Also post when a pair or network is waiting, is suspect or lacks streams, and when it"
                    + " recovers.")
    private boolean status;

    @Option(
            names = "--webhook-overdue",
            paramLabel = "TIME",
            description = "As --webhook-status, and also post when no status at all has come for this long.")
    private @Nullable Duration overdue;

    @Option(
            names = "--webhook-limit",
            paramLabel = "N/TIME",
            description = "Post at most N messages in that time, as in 10/5m, and then one that sums up the rest.")
    private @Nullable String limit;

    @Option(
            names = "--dead-letters",
            paramLabel = "FILE",
            description = "If the receiver refuses an alert (4xx, except 408 and 429), add it to this file and go on.")
    private @Nullable Path deadLetters;

    public boolean postsStatuses() {
        return status || overdue != null;
    }

    /** Empty without {@code --webhook}. */
    public Optional<Notifier> notifier(Topics topics, CommandContext context) {
        if (url == null) {
            if (format != WebhookFormat.JSON
                    || !headers.isEmpty()
                    || postsStatuses()
                    || limit != null
                    || deadLetters != null) {
                throw new UsageException("The options for posting need a receiver; give --webhook URL.");
            }
            return Optional.empty();
        }
        Placeholders placeholders = new Placeholders(context.terminal.environment());
        Destination receiver = Destination.of(
                placeholders.fill("--webhook", url), format, headers(placeholders), routingKey(placeholders));
        StormLimit storms = limit == null ? StormLimit.none() : limit(limit);
        InstantSource clock = InstantSource.system();
        Webhook webhook = new Webhook(receiver, deadLetters == null ? null : new DeadLetters(deadLetters), clock);
        return Optional.of(new Notifier(
                webhook,
                storms,
                topics.output(Output.ALERTS),
                topics.output(Output.STATUS),
                overdue,
                clock,
                context.retries));
    }

    private Map<String, String> headers(Placeholders placeholders) {
        Map<String, String> parsed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String header : headers) {
            Matcher parts =
                    HEADER.matcher(placeholders.fill("--webhook-header", header).strip());
            if (!parts.matches()) {
                throw new UsageException("--webhook-header takes 'Name: value', in quotes: one line of ASCII.");
            }
            if (parts.group(1).matches(RESERVED)) {
                throw new UsageException("--webhook-header cannot set " + parts.group(1) + "; leave it out.");
            }
            parsed.merge(parts.group(1), parts.group(2), (first, second) -> first + ", " + second);
        }
        return parsed;
    }

    private String routingKey(Placeholders placeholders) {
        if (format != WebhookFormat.PAGERDUTY) {
            return "";
        }
        if (routingKey == null || routingKey.isBlank()) {
            throw new UsageException("--webhook-format pagerduty needs the service's integration key; give"
                    + " --routing-key, or set COINCIDE_ROUTING_KEY.");
        }
        return placeholders.fill("--routing-key", routingKey);
    }

    private static StormLimit limit(String text) {
        Matcher parts = LIMIT.matcher(text.strip());
        String problem = "--webhook-limit cannot be " + Text.quote(text)
                + "; give a count and a time of up to a day, such as 10/5m or 30/hour.";
        try {
            Duration period = parts.matches() ? Durations.parse(parts.group(2)) : Duration.ZERO;
            if (period.isZero() || period.compareTo(LONGEST_PERIOD) > 0) {
                throw new UsageException(problem);
            }
            return new StormLimit(Long.parseLong(parts.group(1)), period);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new UsageException(problem, e);
        }
    }
}
