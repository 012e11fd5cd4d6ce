package io.coincide.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.model.RetryPolicy;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP service that a user has named. Any part of its URL but the host may be a secret, and is never shown.
 * Thread-safe.
 *
 * <p>Java's newer client refuses a host with an underscore, which containers often have, so this uses the older one.
 */
public final class Endpoint {
    private static final int TIMEOUT_MILLIS = 15_000;
    private static final int GLANCE_MILLIS = 100;
    private static final int MAX_BODY_BYTES = 16 << 20;
    private static final Pattern URL = Pattern.compile("(?i)(?<scheme>https?://)(?:(?<user>[^@/?#]*)@)?"
            + "(?<host>(?:[\\w.-]+|\\[[^]]+])(?::(?<port>\\d{1,5})?)?)(?<path>/[^?#]*)?(?<query>\\?[^#]*)?(?:#.*)?");

    private final String origin;
    private final String path;
    private final String query;
    private final @Nullable String credentials;
    private final @Nullable Tls tls;

    /** What the service answered. */
    public record Response(int status, String body, Map<String, List<String>> headers) {
        public @Nullable String header(String name) {
            return headers.entrySet().stream()
                    .filter(header -> name.equalsIgnoreCase(header.getKey()))
                    .findFirst()
                    .map(header -> header.getValue().get(0))
                    .orElse(null);
        }
    }

    /**
     * Checks the URL.
     *
     * @param option the option that gave it
     * @param credentials {@code user:password} for basic authentication, unless the URL has its own
     * @param tls null for Java's own settings
     */
    public Endpoint(String option, String url, @Nullable String credentials, @Nullable Tls tls) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches() || !isUri(url) || Integer.parseInt(part(parts, "port", "0")) > 65_535) {
            throw new UsageException(option + " needs a URL such as http://host:8081/path; in a user:password@ part,"
                    + " write characters such as @ / # % as %40 %2F %23 %25.");
        }
        origin = parts.group("scheme") + parts.group("host");
        path = part(parts, "path", "");
        query = part(parts, "query", "");
        String user = parts.group("user");
        this.credentials = user == null ? credentials : URLDecoder.decode(user.replace("+", "%2B"), UTF_8);
        this.tls = tls;
    }

    /** The URLs of a list. A comma may also be part of a password, so only one before the next scheme divides. */
    public static List<String> split(String urls) {
        return List.of(urls.split("(?i)\\s*,\\s*(?=https?://)", -1));
    }

    private static String part(Matcher parts, String name, String otherwise) {
        return Objects.requireNonNullElse(parts.group(name), otherwise);
    }

    private static boolean isUri(String url) {
        try {
            return new URI(url).isAbsolute();
        } catch (URISyntaxException quotesTheSecret) {
            return false;
        }
    }

    public boolean hasPassword() {
        return credentials != null;
    }

    /** Whether the URL's path ends with a match of a pattern, and perhaps a slash. */
    public boolean pathEndsWith(String pattern) {
        return path.matches(".*" + pattern + "/*");
    }

    /**
     * Tries once. Redirects are not followed, since they could lead the credentials elsewhere.
     *
     * @param below a path from the URL's own, perhaps with a query; or empty for the URL itself
     * @param body is sent by POST; null for a GET
     * @throws IOException with a few words on why there was no answer
     * @throws CancellationException if the program is to stop
     */
    public Response send(String below, Map<String, String> headers, @Nullable String body, RetryPolicy retries)
            throws IOException {
        HttpURLConnection connection = open(below, headers);
        return await(new FutureTask<>(() -> exchange(connection, body)), retries);
    }

    private HttpURLConnection open(String below, Map<String, String> headers) throws IOException {
        String rest = below.contains("?") ? query.replaceFirst("\\?", "&") : query;
        URI uri = below.isEmpty()
                ? URI.create(origin + path + rest)
                : URI.create(origin + path.replaceFirst("/+$", "") + below + rest)
                        .normalize();
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(uri.toASCIIString()).toURL().openConnection();
        if (tls != null && connection instanceof HttpsURLConnection secure) {
            tls.applyTo(secure);
        }
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(2 * TIMEOUT_MILLIS);
        connection.setReadTimeout(2 * TIMEOUT_MILLIS);
        connection.setRequestProperty("Accept", "*/*");
        if (credentials != null) {
            connection.setRequestProperty(
                    "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
        }
        headers.forEach(connection::setRequestProperty);
        return connection;
    }

    /** A connection cannot be interrupted, so another thread waits on it, and is left to its time-outs. */
    private static Response await(FutureTask<Response> answer, RetryPolicy retries) throws IOException {
        Thread thread = new Thread(answer, "http");
        thread.setDaemon(true);
        thread.start();
        try {
            for (long waited = 0; waited < TIMEOUT_MILLIS; waited += GLANCE_MILLIS) {
                try {
                    return answer.get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    retries.pause(Duration.ZERO);
                }
            }
            throw new IOException("no answer in " + TIMEOUT_MILLIS / 1000 + " s");
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            boolean unreached = cause instanceof ConnectException || cause instanceof UnknownHostException;
            throw new IOException(unreached ? "no connection" : cause.toString(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private static Response exchange(HttpURLConnection connection, @Nullable String body) throws IOException {
        if (body != null) {
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body.getBytes(UTF_8));
            }
        }
        int status = connection.getResponseCode();
        if (status < 0) {
            throw new IOException("the answer is not HTTP");
        }
        // Asked for the content of an error, the connection would throw, and quote the whole URL.
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            String text = in == null ? "" : new String(in.readNBytes(MAX_BODY_BYTES), UTF_8);
            return new Response(status, text, connection.getHeaderFields());
        }
    }

    @Override
    public String toString() {
        return origin;
    }
}
