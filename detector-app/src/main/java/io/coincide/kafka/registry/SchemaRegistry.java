package io.coincide.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.coincide.http.Endpoint;
import io.coincide.http.Tls;
import io.coincide.kafka.registry.RegistryClient.Answer;
import io.coincide.kafka.registry.SchemaId.Kind;
import io.coincide.model.FailureException;
import io.coincide.model.Rejection;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Text;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * The few calls of Confluent's registry API that we need, and those of Apicurio's own that its ids need. Thread-safe.
 *
 * <p>Only the registry's own word that it has no such schema rejects a record. Every other failure is waited out: a
 * good record must not be lost to an outage. For the same reason a "no" is not cached: the id may be given out next.
 */
public final class SchemaRegistry {
    /** From Apicurio's copy of Confluent's API, /apis/ccompat/v7, to its own. Its releases 2 and 3 both serve this. */
    static final String APICURIO = "/../../registry/v2";

    private static final int MAX_CACHED = 1000;
    private static final Pattern PROTOBUF = Pattern.compile("\\bmessage\\s+\\w+\\s*\\{");

    private final RegistryClient client;
    private final Map<SchemaId, Entry> entries = new ConcurrentHashMap<>();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();

    /** The path of a schema that the registry is known to have. */
    private volatile @Nullable String witness;

    /** A schema's type as Confluent spells it, and the schema itself if that is AVRO. */
    private record Entry(String type, @Nullable Schema avro) {}

    /** Takes one URL, or several with commas between. Nothing is asked yet. */
    public SchemaRegistry(String urls, RegistryProperties properties, RetryPolicy retries) {
        Tls tls = properties.tls();
        String user = properties.get("basic.auth.user.info").orElse(null);
        List<Endpoint> servers = Endpoint.split(urls).stream()
                .map(url -> new Endpoint("--schema-registry", url, user, tls))
                .toList();
        // A request has room for one login, and a file that several programs share may hold both.
        boolean hasPassword = servers.stream().anyMatch(Endpoint::hasPassword);
        Login login = new Login(hasPassword ? new RegistryProperties(Map.of()) : properties, retries);
        client = new RegistryClient(servers, login, retries);
    }

    public boolean available() {
        return client.available();
    }

    /** Whether the URL is that of Apicurio's copy of the API. */
    public boolean isApicurio() {
        return client.isApicurio();
    }

    /**
     * The Avro schema with an id, or nothing for a JSON Schema, whose records need none to be read.
     *
     * @throws UnusableException if there is none, or it is of another type
     */
    public Optional<Schema> schema(SchemaId id) {
        Entry entry = entries.get(id);
        if (entry == null) {
            if (id.path().startsWith(APICURIO) && !client.isApicurio()) {
                throw unknown("the record names " + id + "; give Apicurio's URL, which ends in /apis/ccompat/v7 or v6");
            }
            // A registry is laxer than Avro about names: it takes the hyphens that connectors put in namespaces.
            Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
            Answer answer = id.kind() == Kind.ID && client.isApicurio() ? fetchFromApicurio(id) : fetch(id.path());
            entry = parse(id.toString(), answer, parser, new HashSet<>());
            if (entries.size() >= MAX_CACHED) {
                entries.clear();
            }
            entries.put(id, entry);
            witness = id.path();
        }
        if (entry.avro == null && !entry.type.equals("JSON")) {
            throw unknown(id + " is " + (entry.type.equals("PROTOBUF") ? "Protobuf" : Text.quote(entry.type))
                    + ", which cannot be read; send Avro or JSON");
        }
        return Optional.ofNullable(entry.avro);
    }

    /**
     * Apicurio's copy of Confluent's API leaves out the group of a reference, and fails if its version is no number. So
     * a schema with references is taken from Apicurio's own API, if that is served.
     */
    private Answer fetchFromApicurio(SchemaId id) {
        String content = Kind.APICURIO_CONTENT.of(id.id()).path();
        Predicate<Answer> failsOnName = one -> one.status() == 500 && refersToNamedVersion(one.server(), content);
        Answer answer = client.insist(id.path(), null, one -> settles(one) || failsOnName.test(one));
        if (answer.status() == 500) {
            return fetch(content);
        }
        if (!answer.json().path("references").isEmpty()) {
            // The id is a content id, unless the registry is set to give out global ones in its place.
            for (String own : List.of(content, Kind.APICURIO_GLOBAL.of(id.id()).path())) {
                Answer same = client.insist(own, null, SchemaRegistry::isFinal);
                if (same.text().equals(schemaText(answer))) {
                    return same;
                }
            }
        }
        return answer;
    }

    private boolean refersToNamedVersion(Endpoint server, String path) {
        try {
            return client.ask(server, path + "/references", null).json().findValuesAsText("version").stream()
                    .anyMatch(version -> !version.matches("\\d{1,9}"));
        } catch (IOException e) {
            return false;
        }
    }

    private Answer fetch(String path) {
        return client.insist(path, null, this::settles);
    }

    /** Parses a schema after those that it refers to. */
    private Entry parse(String name, Answer answer, Schema.Parser parser, Set<String> fetched) {
        if (!answer.ok()) {
            throw unknown(name + " is not in the registry");
        }
        String type = String.valueOf(type(answer));
        if (!type.equals("AVRO")) {
            return new Entry(type, null);
        }
        for (JsonNode reference : references(answer)) {
            String inner = isBare(answer) ? apicurioPath(reference) : confluentPath(reference);
            if (reference.isObject() && fetched.add(inner)) {
                String which = Text.quote(reference.path("name").asText());
                parse("the reference " + which + " of " + name, fetch(inner), parser, fetched);
            }
        }
        try {
            return new Entry(type, parser.parse(schemaText(answer)));
        } catch (RuntimeException anyKind) {
            throw unknown(name + " is not a valid Avro schema: " + Text.quote(String.valueOf(anyKind.getMessage())));
        }
    }

    /** Apicurio's own API answers with the bare schema, where Confluent's wraps it with its type and references. */
    private static boolean isBare(Answer answer) {
        return answer.path().startsWith(APICURIO);
    }

    private static String schemaText(Answer answer) {
        return isBare(answer) ? answer.text() : answer.json().path("schema").asText();
    }

    private JsonNode references(Answer schema) {
        Predicate<Answer> settles = one -> one.ok() ? one.json().isArray() : isNo(one);
        return isBare(schema)
                ? client.insist(schema.path() + "/references", null, settles).json()
                : schema.json().path("references");
    }

    /** Null if the answer is no schema, as a proxy's page is not. */
    private static @Nullable String type(Answer answer) {
        JsonNode json = answer.json();
        if (!isBare(answer)) {
            return json.has("schema") ? json.path("schemaType").asText("AVRO") : null;
        }
        if (json.isMissingNode()) {
            return PROTOBUF.matcher(answer.text()).find() ? "PROTOBUF" : null;
        }
        boolean jsonSchema = json.has("$schema") || json.path("type").asText().matches("object|number|integer");
        return jsonSchema ? "JSON" : "AVRO";
    }

    /** A version that was deleted softly still serves the schemas that refer to it. */
    private static String confluentPath(JsonNode reference) {
        return subject(reference.path("subject").asText()) + "/versions/"
                + reference.path("version").asInt() + "?deleted=true";
    }

    private static String apicurioPath(JsonNode reference) {
        return APICURIO + "/groups/" + encode(reference.path("groupId").asText("default")) + "/artifacts/"
                + encode(reference.path("artifactId").asText()) + "/versions/"
                + encode(reference.path("version").asText());
    }

    /** Whether an answer is a schema, or the registry's word that it has none. */
    private boolean settles(Answer answer) {
        return answer.ok() ? type(answer) != null : isNo(answer);
    }

    /**
     * A proxy in front of a stopped registry says 404 too. So one that is not plainly the registry's is believed only
     * if the registry itself answers for a schema that we know of, which may have been deleted since.
     */
    private boolean isNo(Answer answer) {
        String known = witness;
        if (answer.status() != 404 || isOwnNo(answer) || known == null) {
            return answer.status() == 404;
        }
        try {
            Answer again = client.ask(answer.server(), known, null);
            return again.ok() ? type(again) != null : isOwnNo(again);
        } catch (IOException e) {
            return false;
        }
    }

    /** Confluent's API has the codes 404xx. Apicurio's own has 404, and names the kind of thing that it misses. */
    private static boolean isOwnNo(Answer answer) {
        return answer.status() == 404
                && (answer.json().path("error_code").asInt() / 100 == 404
                        || answer.json().path("name").asText().matches("\\w+NotFoundException"));
    }

    /**
     * The id of a schema under a subject. It is registered if it is new, or looked up where that is not allowed.
     *
     * @throws FailureException if the registry refuses both
     */
    public int register(String subject, Schema schema) {
        Integer id = ids.get(subject);
        if (id != null) {
            return id;
        }
        String body = JsonNodeFactory.instance
                .objectNode()
                .put("schema", schema.toString())
                .toString();
        Answer first = client.insist(subject(subject) + "/versions", body, SchemaRegistry::isFinal);
        // A login that may only read gets 401 or 403, and a registry that is read-only says 422.
        Answer answer = first.has("id") ? first : lookUp(subject, schema, body);
        if (!answer.has("id")) {
            boolean readOnly = answer.status() == 404 && Set.of(401, 403, 422).contains(first.status());
            throw new FailureException("The schema registry at " + first.server() + " refused " + subject
                    + " with HTTP " + first.status() + "; "
                    + (readOnly
                            ? "have schemas/" + schema.getName() + ".avsc registered under that subject, or use a"
                                    + " login that may write"
                            : RegistryClient.remedy(first.status()))
                    + ".");
        }
        id = answer.json().path("id").asInt();
        ids.put(subject, id);
        witness = Kind.ID.of(id).path();
        return id;
    }

    /** The registry compares whole texts, but a copy with other remarks or hints encodes its records alike. */
    private Answer lookUp(String subject, Schema schema, String body) {
        Answer exact = client.insist(subject(subject), body, SchemaRegistry::isFinal);
        if (exact.has("id")) {
            return exact;
        }
        Answer latest = client.insist(subject(subject) + "/versions/latest", null, SchemaRegistry::isFinal);
        try {
            boolean alike = latest.has("id")
                    && schema(Kind.ID.of(latest.json().path("id").asInt()))
                            .map(SchemaNormalization::toParsingForm)
                            .equals(Optional.of(SchemaNormalization.toParsingForm(schema)));
            return alike ? latest : exact;
        } catch (UnusableException notAvro) {
            return exact;
        }
    }

    private static boolean isFinal(Answer answer) {
        return answer.status() < 500 && answer.status() != 408 && answer.status() != 429;
    }

    private static String subject(String subject) {
        return "/subjects/" + encode(subject);
    }

    private static String encode(String segment) {
        return URLEncoder.encode(segment, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static UnusableException unknown(String detail) {
        return new UnusableException(Rejection.UNKNOWN_SCHEMA, detail);
    }
}
