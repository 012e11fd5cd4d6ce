package io.coincide.http;

import io.coincide.model.RetryPolicy;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** An HTTP service that a user has named. Any part of its URL but the host may be a secret, and is never shown. */
public final class Endpoint {
    private static final Duration TIMEOUT = Duration.ofSeconds(15);
    private static final int GLANCE_MILLIS = 100;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String origin;
    private final String path;
    private final String query;
    private final @Nullable String credentials;

    /**
     * Checks the URL.
     *
     * @param option the option that gave it
     * @param credentials {@code user:password} for basic authentication, unless the URL has its own
     */
    public Endpoint(String option, String url, @Nullable String credentials) {
        URI uri = parse(url);
        if (uri == null || uri.getHost() == null || uri.getPort() > 65_535 || !url.matches("(?i)https?://.*")) {
            throw new UsageException(option + " needs a URL such as http://host:8081/path; in a user:password@ part,"
                    + " write characters such as @ / # % as %40 %2F %23 %25.");
        }
        origin = uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
        path = uri.getRawPath();
        query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
        this.credentials = uri.getUserInfo() != null ? uri.getUserInfo() : credentials;
    }

    private static @Nullable URI parse(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException quotesTheSecret) {
            return null;
        }
    }

    /** A request for a path below the URL's own, or for the URL itself if that is empty. */
    public HttpRequest.Builder request(String below) {
        String whole = below.isEmpty() ? path : path.replaceFirst("/+$", "") + below;
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + whole + query));
        if (credentials != null) {
            byte[] bytes = credentials.getBytes(StandardCharsets.UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(bytes));
        }
        return request;
    }

    /**
     * Tries once. Redirects are not followed, since they could lead the credentials elsewhere.
     *
     * @throws IOException with a few words on why there was no answer
     * @throws CancellationException if the program is to stop
     */
    public HttpResponse<String> send(HttpRequest request, RetryPolicy retries) throws IOException {
        CompletableFuture<HttpResponse<String>> answer =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            for (long waited = 0; waited < TIMEOUT.toMillis(); waited += GLANCE_MILLIS) {
                try {
                    return answer.get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    retries.pause(Duration.ZERO);
                }
            }
            throw new IOException("no answer in " + TIMEOUT.toSeconds() + " s");
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IOException(cause instanceof ConnectException ? "no connection" : cause.toString(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            answer.cancel(true);
        }
    }

    @Override
    public String toString() {
        return origin;
    }
}
