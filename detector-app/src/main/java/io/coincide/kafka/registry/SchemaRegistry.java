package io.coincide.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.coincide.http.Endpoint;
import io.coincide.model.FailureException;
import io.coincide.model.Rejection;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Text;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A client for the few calls of the Confluent registry API that we need. Thread-safe.
 *
 * <p>Only the registry's own word that it has no such schema rejects a record. Every other failure is waited out: a
 * good record must not be lost to an outage. For the same reason a "no" is not cached: the id may be given out next.
 */
public final class SchemaRegistry {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int MAX_CACHED = 1000;

    private final Endpoint endpoint;
    private final RetryPolicy retries;
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final AtomicInteger waiting = new AtomicInteger();

    /** An id that the registry is known to have. */
    private volatile @Nullable Integer witness;

    private record Answer(int status, JsonNode body) {
        boolean has(String field) {
            return status / 100 == 2 && body.has(field);
        }
    }

    public SchemaRegistry(Endpoint endpoint, RetryPolicy retries) {
        this.endpoint = endpoint;
        this.retries = retries;
    }

    public boolean available() {
        return waiting.get() == 0;
    }

    /**
     * The schema with an id.
     *
     * @throws UnusableException if there is none, or it is not Avro
     */
    public Schema schema(int id) {
        Schema schema = schemas.get(id);
        if (schema == null) {
            schema = parse("/schemas/ids/" + id, new Schema.Parser(), new HashSet<>());
            if (schemas.size() >= MAX_CACHED) {
                schemas.clear();
            }
            schemas.put(id, schema);
            witness = id;
        }
        return schema;
    }

    /** Parses a schema after those that it refers to. */
    private Schema parse(String path, Schema.Parser parser, Set<String> parsed) {
        Answer answer = insist(endpoint.request(path), one -> one.has("schema") || isNo(one));
        String type = answer.body.path("schemaType").asText("AVRO");
        if (!answer.has("schema") || !type.equals("AVRO")) {
            String why = answer.has("schema") ? "is " + Text.quote(type) + ", not Avro" : "is not in the registry";
            throw new UnusableException(Rejection.UNKNOWN_SCHEMA, path + " " + why);
        }
        for (JsonNode reference : answer.body.path("references")) {
            String inner = versions(reference.path("subject").asText()) + "/"
                    + reference.path("version").asInt();
            if (parsed.add(inner)) {
                parse(inner, parser, parsed);
            }
        }
        try {
            return parser.setValidateDefaults(false)
                    .parse(answer.body.path("schema").asText());
        } catch (RuntimeException anyKind) {
            throw new UnusableException(Rejection.UNKNOWN_SCHEMA, path + " is not a valid Avro schema");
        }
    }

    /**
     * A proxy in front of a stopped registry says 404 too. The registry's own has an error code; one without is
     * believed unless a schema that we know of has gone as well.
     */
    private boolean isNo(Answer answer) {
        Integer known = witness;
        if (answer.status != 404 || answer.body.path("error_code").asInt() / 100 == 404 || known == null) {
            return answer.status == 404;
        }
        try {
            return ask(endpoint.request("/schemas/ids/" + known)).has("schema");
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * The id of a schema under a subject, which is registered if it is new.
     *
     * @throws FailureException if the registry refuses it
     */
    public int register(String subject, Schema schema) {
        Integer id = ids.get(subject);
        if (id != null) {
            return id;
        }
        String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
        Answer answer = insist(
                endpoint.request(versions(subject))
                        .header("Content-Type", CONTENT_TYPE)
                        .POST(HttpRequest.BodyPublishers.ofString(body)),
                one -> one.status < 500 && one.status != 408 && one.status != 429);
        if (!answer.has("id")) {
            throw new FailureException("The schema registry at " + endpoint + " refused " + subject + " with HTTP "
                    + answer.status + "; " + remedy(answer.status) + ".");
        }
        id = answer.body.path("id").asInt();
        ids.put(subject, id);
        witness = id;
        return id;
    }

    private static String remedy(int status) {
        return switch (status) {
            case 401, 403 -> "check the user:password in --schema-registry, or basic.auth.user.info in --kafka-config";
            case 409 -> "the subject holds an incompatible schema, so choose another name for the topic";
            default -> "check the URL and its base path";
        };
    }

    private static String versions(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20") + "/versions";
    }

    /** Asks until the answer settles the matter. */
    private Answer insist(HttpRequest.Builder request, Predicate<Answer> settles) {
        int failures = 0;
        try {
            while (true) {
                String trouble;
                try {
                    Answer answer = ask(request);
                    if (settles.test(answer)) {
                        if (failures > 0) {
                            retries.note("The schema registry answers again.");
                        }
                        return answer;
                    }
                    trouble = "HTTP " + answer.status + (answer.status < 500 ? "; " + remedy(answer.status) : "");
                } catch (IOException e) {
                    trouble = e.getMessage();
                }
                if (failures++ == 0) {
                    waiting.incrementAndGet();
                    retries.note("Waiting for the schema registry at " + endpoint + " (" + trouble + ").");
                }
                retries.backOff(failures);
            }
        } finally {
            waiting.addAndGet(failures > 0 ? -1 : 0);
        }
    }

    private Answer ask(HttpRequest.Builder request) throws IOException {
        HttpResponse<String> response = endpoint.send(
                request.setHeader("Accept", CONTENT_TYPE + ", application/json").build(), retries);
        try {
            return new Answer(response.statusCode(), JSON.readTree(response.body()));
        } catch (IOException notJson) {
            return new Answer(response.statusCode(), MissingNode.getInstance());
        }
    }
}
