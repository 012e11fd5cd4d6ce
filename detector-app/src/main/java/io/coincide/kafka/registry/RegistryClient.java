package io.coincide.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Asks the servers of one registry in turn, for as long as it takes to get an answer. Thread-safe. */
final class RegistryClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";

    private final List<Endpoint> servers;
    private final Login login;
    private final RetryPolicy retries;
    private final AtomicInteger waiting = new AtomicInteger();

    /** The server that answered last, which is asked first. */
    private volatile int favourite;

    /** What one server said about a path; {@code json} is the missing node if the text is none. */
    record Answer(Endpoint server, String path, int status, String text, JsonNode json) {
        boolean ok() {
            return status / 100 == 2;
        }

        boolean has(String field) {
            return ok() && json.has(field);
        }
    }

    RegistryClient(List<Endpoint> servers, Login login, RetryPolicy retries) {
        this.servers = List.copyOf(servers);
        this.login = login;
        this.retries = retries;
    }

    boolean available() {
        return waiting.get() == 0;
    }

    boolean isApicurio() {
        return servers.stream().allMatch(server -> server.pathEndsWith("/ccompat/v\\d+"));
    }

    /** Asks until an answer settles the matter; with a body, by POST. */
    Answer insist(String path, @Nullable String body, Predicate<Answer> settles) {
        int rounds = 0;
        try {
            while (true) {
                List<String> troubles = new ArrayList<>();
                Answer answer = askEach(path, body, settles, troubles);
                if (answer != null) {
                    if (rounds > 0) {
                        retries.note("The schema registry answers again.");
                    }
                    return answer;
                }
                if (rounds++ == 0) {
                    waiting.incrementAndGet();
                    retries.note("Waiting for the schema registry at " + String.join(" or ", troubles) + ".");
                }
                retries.backOff(rounds);
            }
        } finally {
            waiting.addAndGet(rounds > 0 ? -1 : 0);
        }
    }

    private @Nullable Answer askEach(
            String path, @Nullable String body, Predicate<Answer> settles, List<String> troubles) {
        int first = favourite;
        for (int tried = 0; tried < servers.size(); tried++) {
            int index = (first + tried) % servers.size();
            Endpoint server = servers.get(index);
            try {
                Answer answer = ask(server, path, body);
                if (settles.test(answer)) {
                    favourite = index;
                    return answer;
                }
                troubles.add(server + " (HTTP " + answer.status
                        + (answer.status < 500 ? "; " + remedy(answer.status) : "") + ")");
            } catch (IOException e) {
                boolean untrusted = String.valueOf(e.getMessage()).contains("PKIX");
                troubles.add(server + " ("
                        + (untrusted
                                ? "its certificate is not trusted; see schema.registry.ssl.truststore.location"
                                : e.getMessage())
                        + ")");
            }
        }
        return null;
    }

    Answer ask(Endpoint server, String path, @Nullable String body) throws IOException {
        Answer answer = askOnce(server, path, body);
        return answer.status == 401 && login.renew() ? askOnce(server, path, body) : answer;
    }

    private Answer askOnce(Endpoint server, String path, @Nullable String body) throws IOException {
        Map<String, String> headers = login.headers();
        headers.put("Accept", CONTENT_TYPE + ", application/json, */*;q=0.1");
        if (body != null) {
            headers.put("Content-Type", CONTENT_TYPE);
        }
        Endpoint.Response response = server.send(path, headers, body, retries);
        return new Answer(server, path, response.status(), response.body(), json(response.body()));
    }

    static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    static String remedy(int status) {
        return switch (status) {
            case 401, 403 ->
                "check the user:password in --schema-registry, or basic.auth.user.info or bearer.auth.* in"
                        + " --kafka-config";
            case 409 -> "the subject holds an incompatible schema, so choose another name for the topic";
            default -> "check the URL and its base path";
        };
    }
}
