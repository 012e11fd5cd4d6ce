package io.coincide.kafka.wire;

import static io.coincide.kafka.wire.StandInRegistry.BASE;
import static io.coincide.kafka.wire.StandInRegistry.PASSWORD;
import static io.coincide.kafka.wire.StandInRegistry.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import io.coincide.http.Endpoint;
import io.coincide.kafka.registry.RegistryProperties;
import io.coincide.kafka.registry.SchemaId.Kind;
import io.coincide.kafka.registry.SchemaRegistry;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import io.coincide.model.UnusableException;
import io.coincide.model.UsageException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaRegistryTest {
    private static final Schema READING = Avro.record("{'name': 'value', 'type': 'double'}");

    private final StandInRegistry content = new StandInRegistry();
    private final StandIn server = new StandIn(content);
    private final int id = content.register(READING.toString());
    private final List<String> notes = new ArrayList<>();

    /** What happens in place of each back-off. When nothing is left, the program is told to stop. */
    private final Queue<Runnable> meanwhile = new ArrayDeque<>();

    private final SchemaRegistry registry = registry(server.url(USER, BASE + "/"), Map.of());

    private SchemaRegistry registry(String url, Map<String, String> properties) {
        RetryPolicy patience = new RetryPolicy(
                time -> {
                    Runnable next = time.isZero() ? () -> {} : meanwhile.poll();
                    if (next != null) {
                        next.run();
                    }
                    return next == null;
                },
                notes::add);
        return new SchemaRegistry(url, new RegistryProperties(properties), patience);
    }

    private Schema schema(int number) {
        return registry.schema(Kind.ID.of(number)).orElseThrow();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aSchemaIsFetchedOnceFromUnderTheBasePath() {
        assertThat(schema(id)).isEqualTo(READING).isSameAs(schema(id));
        assertThat(server.requests()).extracting(StandIn.Request::path).containsExactly(BASE + "/schemas/ids/" + id);
    }

    @Test
    void theUserMayComeFromTheProperties() {
        assertThat(registry(server.url("", BASE), Map.of("basic.auth.user.info", "user:" + PASSWORD))
                        .schema(Kind.ID.of(id)))
                .contains(READING);
    }

    @Test
    void anUnknownIdRejectsTheRecordButIsNotHeldAgainstTheNext() {
        assertThatThrownBy(() -> schema(id + 1))
                .isInstanceOf(UnusableException.class)
                .hasMessageContaining("not in the registry");
        content.register("\"double\"");
        assertThat(schema(id + 1).getType()).isEqualTo(Schema.Type.DOUBLE);
    }

    @Test
    void everyKindOfOutageIsWaitedOutAndRejectsNothing() {
        registry.register("t-value", Schema.create(Schema.Type.INT));
        server.down();
        meanwhile.add(() -> {
            assertThat(registry.available()).isFalse();
            server.behave(request -> new Response(503, ""));
            server.up();
        });
        meanwhile.add(() -> server.behave(request -> new Response(404, "<html>no backend</html>")));
        meanwhile.add(() -> server.behave(request -> new Response(401, "")));
        meanwhile.add(() -> server.behave(request -> new Response(200, "<html>log in</html>")));
        meanwhile.add(() -> server.behave(content));

        assertThat(schema(id)).isEqualTo(READING);
        assertThat(meanwhile).isEmpty();
        assertThat(registry.available()).isTrue();
        assertThat(notes).hasSize(2).noneMatch(note -> note.contains(PASSWORD));
    }

    @Test
    void aSignalEndsTheWait() {
        server.down();
        assertThatThrownBy(() -> schema(id)).isInstanceOf(CancellationException.class);
    }

    @Test
    void aWrongPasswordStopsTheStartAndIsNotShown() {
        assertThatThrownBy(() ->
                        registry(server.url("user:wr0ng@", BASE), Map.of()).register("t-value", READING))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("401", "user:password")
                .hasMessageNotContaining("wr0ng");
    }

    @Test
    void referencesAreFollowed() {
        String outer =
                "{\"type\": \"record\", \"name\": \"Outer\", \"fields\": [{\"name\": \"r\", \"type\": \"Reading\"}]}";
        server.behave(request -> new Response(
                200,
                request.path().equals(BASE + "/subjects/a%2Fb/versions/3?deleted=true")
                        ? "{\"schema\": " + TextNode.valueOf(READING.toString()) + "}"
                        : "{\"schema\": " + TextNode.valueOf(outer)
                                + ", \"references\": [{\"subject\": \"a/b\", \"version\": 3}]}"));
        assertThat(schema(1).getField("r").schema()).isEqualTo(READING);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"schemaType\": \"PROTOBUF\", \"schema\": \"message M {}\"}",
                "{\"schema\": \"{\"}",
                "{\"schema\": \"\\\"Undefined\\\"\"}"
            })
    void aSchemaThatIsNotAvroRejectsTheRecord(String answer) {
        server.behave(request -> new Response(200, answer));
        assertThatThrownBy(() -> schema(1)).isInstanceOf(UnusableException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:8081", "ftp://user:s3cret@localhost", "http://user:s3cret word@localhost"})
    void aBadUrlIsRefusedWithoutBeingShown(String url) {
        assertThatThrownBy(() -> new Endpoint("--schema-registry", url, null, null))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith("--schema-registry needs a URL")
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }
}
