package io.coincide.kafka.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bearer token of each request: a fixed one, or one that an OAuth server issues for a client's id and secret, and
 * which is used until the registry refuses it. Thread-safe.
 */
final class Login {
    /** Anything else would not fit in a header, and Java would quote it in saying so. */
    private static final Pattern TOKEN = Pattern.compile("[!-~]+");

    private static final String ISSUER = "bearer.auth.issuer.endpoint.url";

    /** Confluent Cloud wants these beside a token. */
    private static final Map<String, String> HEADER_BY_PROPERTY = Map.of(
            "bearer.auth.logical.cluster", "target-sr-cluster",
            "bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id");

    private final Map<String, String> fixed = new HashMap<>();
    private final @Nullable Endpoint issuer;
    private final String form;
    private final RetryPolicy retries;
    private volatile @Nullable String token;

    Login(RegistryProperties properties, RetryPolicy retries) {
        this.retries = retries;
        HEADER_BY_PROPERTY.forEach(
                (property, header) -> properties.get(property).ifPresent(value -> fixed.put(header, value)));
        String source = properties
                .get("bearer.auth.credentials.source")
                .orElse(properties.get(ISSUER).isPresent() ? "OAUTHBEARER" : "STATIC_TOKEN");
        Optional<String> scope = properties.get("bearer.auth.scope").map(text -> URLEncoder.encode(text, UTF_8));
        form = "grant_type=client_credentials" + scope.map("&scope="::concat).orElse("");
        if (source.equals("OAUTHBEARER")) {
            String client =
                    properties.require("bearer.auth.client.id") + ":" + properties.require("bearer.auth.client.secret");
            issuer = new Endpoint(ISSUER, properties.require(ISSUER), client, properties.tls());
        } else if (source.equals("STATIC_TOKEN")) {
            issuer = null;
            token = properties.get("bearer.auth.token").orElse(null);
            if (token != null && !TOKEN.matcher(token).matches()) {
                throw new UsageException("bearer.auth.token must be the token alone, in one word.");
            }
        } else {
            throw new UsageException("bearer.auth.credentials.source cannot be " + Text.quote(source)
                    + "; use STATIC_TOKEN or OAUTHBEARER.");
        }
    }

    /** A new map of the headers for a request. If a token is needed and cannot be had, that counts as an outage. */
    Map<String, String> headers() throws IOException {
        String bearer = token;
        if (bearer == null && issuer != null) {
            bearer = issue(issuer);
            token = bearer;
        }
        Map<String, String> headers = new HashMap<>(fixed);
        if (bearer != null) {
            headers.put("Authorization", "Bearer " + bearer);
        }
        return headers;
    }

    /** Drops a token that may have expired, if another can be had. */
    boolean renew() {
        if (issuer != null) {
            token = null;
        }
        return issuer != null;
    }

    private String issue(Endpoint server) throws IOException {
        Map<String, String> headers = Map.of("Content-Type", "application/x-www-form-urlencoded");
        Endpoint.Response response;
        try {
            response = server.send("", headers, form, retries);
        } catch (IOException e) {
            throw new IOException("no token from " + server + ": " + e.getMessage(), e);
        }
        String issued =
                RegistryClient.json(response.body()).path("access_token").asText();
        if (!TOKEN.matcher(issued).matches()) {
            throw new IOException("no token from " + server + ": HTTP " + response.status()
                    + "; check bearer.auth.client.id and bearer.auth.client.secret");
        }
        return issued;
    }
}
