package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.coincide.format.Fields;
import io.coincide.format.NamedSample;
import io.coincide.kafka.Apicurio.Order;
import io.coincide.kafka.Apicurio.Written;
import io.coincide.kafka.registry.RegistryProperties;
import io.coincide.kafka.registry.SchemaId.Kind;
import io.coincide.kafka.registry.SchemaRegistry;
import io.coincide.kafka.wire.Examples;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.SampleDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Stage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real registry, with the records that its own serializer writes. */
@Tag("slow")
class ApicurioIT {
    /** The serializer registers Clock as an artifact of its own, to which Reading refers. */
    private static final String READING = """
            {"type": "record", "name": "Reading", "namespace": "lab%1$d", "fields": [
              {"name": "clock", "type": {"type": "record", "name": "Clock", "fields": [
                {"name": "at", "type": ["null", {"type": "long", "logicalType": "timestamp-millis"}]}]}},
              {"name": "data", "type": ["null", {"type": "record", "name": "Data", "fields": [
                {"name": "strain", "type": {"type": "array", "items": ["null", "float"]}}]}]}]}""";

    private static final String RECORD = """
            {"clock": {"at": {"long": 1772366400250}},
             "data": {"lab%1$d.Data": {"strain": [{"float": 0.1}, null]}}}""";

    private static final Fields FIELDS = new Fields("data.strain", "clock.at", null, Time.Notation.SECONDS);

    @AutoClose
    static Apicurio apicurio;

    /** It stops where the product would wait. */
    private final SchemaRegistry registry = new SchemaRegistry(
            apicurio.url(),
            new RegistryProperties(Map.of()),
            new RetryPolicy(pause -> !pause.isZero(), System.err::println));

    private final Schemas schemas = new Schemas(List.of(), registry);

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        apicurio = new Apicurio(folder);
        // The same content twice, so that from here on no schema's global id is its content id.
        create("a", "Twice", "1", "\"int\"", "");
        create("b", "Twice", "1", "\"int\"", "");
    }

    /** Returns the content id. */
    private static long create(String group, String name, String version, String schema, String references)
            throws IOException {
        String answer = apicurio.call(
                "POST",
                "/groups/" + group + "/artifacts",
                "{\"content\": " + TextNode.valueOf(schema) + ", \"references\": [" + references + "]}",
                "Content-Type",
                "application/create.extended+json",
                "X-Registry-ArtifactType",
                "AVRO",
                "X-Registry-ArtifactId",
                name,
                "X-Registry-Version",
                version);
        return new ObjectMapper().readTree(answer).path("contentId").asLong();
    }

    @Test
    void whatItsSerializerWritesIsReadInEveryGroupEncodingAndFraming() throws IOException {
        List<String> settings = Stream.of("", "artifact.group-id=night ")
                .flatMap(group -> Stream.of(group + "avro.encoding=BINARY ", group + "avro.encoding=JSON "))
                .flatMap(start -> Stream.of(
                        start + "use-id=globalId",
                        start + "use-id=contentId",
                        start + "headers.enabled=false",
                        start + "headers.enabled=false as-confluent=true use-id=contentId"))
                .toList();
        List<Written> records = apicurio.serialize(IntStream.range(0, settings.size())
                .mapToObj(i -> new Order("topic" + i, settings.get(i), READING.formatted(i), RECORD.formatted(i)))
                .toList());

        SampleDecoder decoder = new SampleDecoder(FIELDS, schemas);
        Sample meant = Sample.at(Time.parse("2026-03-01T12:00:00.250Z", Time.Notation.SECONDS), 0.1f, Double.NaN);
        assertThat(records).hasSameSizeAs(settings);
        for (int i = 0; i < records.size(); i++) {
            assertThat(decoder.decode(records.get(i).value(), 0, records.get(i).headers()::get))
                    .as(settings.get(i))
                    .containsExactly(new NamedSample(null, meant));
        }
    }

    @Test
    void aReferenceIsTakenFromItsOwnGroupWhateverItsVersionIsCalled() throws IOException {
        String inner = """
                {"type": "record", "name": "In", "fields": [{"name": "%s", "type": "int"}]}""";
        String outer = """
                {"type": "record", "name": "Out%d", "fields": [{"name": "in", "type": "In"}]}""";
        String reference = """
                {"groupId": "%s", "artifactId": "In", "version": "%s", "name": "In"}""";
        create("default", "In", "1", inner.formatted("namesake"), "");
        List<String> versions = List.of("1", "1.0.0");
        for (int i = 0; i < versions.size(); i++) {
            String group = "group" + i;
            create(group, "In", versions.get(i), inner.formatted(group), "");
            long id = create(group, "Out", "1", outer.formatted(i), reference.formatted(group, versions.get(i)));

            assertThat(registry.schema(Kind.ID.of(id))
                            .orElseThrow()
                            .getField("in")
                            .schema()
                            .getField(group))
                    .isNotNull();
        }
    }

    @Test
    void anUnknownIdRejectsItsRecordThoughTheLastFetchedSchemaIsGone() throws IOException {
        create("gone", "Gone", "1", "\"double\"", "");
        long global = new ObjectMapper()
                .readTree(apicurio.call("GET", "/groups/gone/artifacts/Gone/meta", ""))
                .path("globalId")
                .asLong();
        assertThat(registry.schema(Kind.APICURIO_GLOBAL.of(global))).isPresent();
        apicurio.call("DELETE", "/groups/gone/artifacts/Gone", "");

        byte[] unknown = ByteBuffer.allocate(Long.BYTES).putLong(9999).array();
        assertThatThrownBy(() -> new SampleDecoder(FIELDS, schemas)
                        .decode(new byte[] {2}, 0, Map.of("apicurio.value.globalId", unknown)::get))
                .isInstanceOf(UnusableException.class)
                .hasMessage("Apicurio's global id 9999 is not in the registry");
        for (var other : List.of(Kind.ID.of(9999), Kind.APICURIO_CONTENT.of(9999), Kind.GUID.of(new UUID(1, 2)))) {
            assertThatThrownBy(() -> registry.schema(other)).isInstanceOf(UnusableException.class);
        }
        assertThat(registry.available()).isTrue();
    }

    @Test
    void ourOwnSchemasAreRegisteredAndReadBack() {
        RecordEncoder encoder = new RecordEncoder("alerts", Alert.getClassSchema(), Format.AVRO, schemas);
        RecordDecoder decoder = new RecordDecoder(Output.ALERTS, schemas);
        for (SpecificRecord alert : List.of(
                Examples.alert("k", "1", Stage.confirmed), Examples.networkAlert("k", "2", Stage.confirmed, 2, 3))) {
            assertThat(decoder.decode(encoder.encode(alert))).isEqualTo(alert);
        }
    }
}
