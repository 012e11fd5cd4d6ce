package io.coincide.kafka.wire;

import static io.coincide.kafka.wire.StandInRegistry.BASE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import io.coincide.format.Fields;
import io.coincide.kafka.registry.RegistryProperties;
import io.coincide.kafka.registry.SchemaRegistry;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.UnusableException;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.Stage;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which the registries' own serializers name a schema. Bytes are given in hexadecimal. */
class RegistryFramingTest {
    private static final String APICURIO = "/apis/registry/v2";
    private static final String GUID = "0100112233445566778899aabbccddeeff";
    private static final String READING = """
            {"type": "record", "name": "Value", "namespace": "site-1.lab", "fields": [
                {"name": "note", "type": ["null", "string"]}, {"name": "tick", "type": "long"},
                {"name": "value", "type": "float"}]}""";

    /** Tick 3 and value 1. It starts with a zero, as a registry's framing does. */
    private static final String BODY = "00060000803f";

    private static final String JSON = HexFormat.of().formatHex("{\"tick\": 3, \"value\": 1}".getBytes(UTF_8));
    private static final String PROTOBUF = "syntax = \"proto3\"; message Reading { double value = 1; }";

    private final Map<String, String> held = new HashMap<>(Map.of(
            BASE + "/schemas/ids/1",
            entry("AVRO", READING),
            BASE + "/schemas/ids/2",
            entry("JSON", "{}"),
            BASE + "/schemas/ids/3",
            entry("PROTOBUF", PROTOBUF),
            BASE + "/schemas/guids/00112233-4455-6677-8899-aabbccddeeff",
            entry("AVRO", READING),
            APICURIO + "/ids/globalIds/4",
            READING,
            APICURIO + "/ids/globalIds/5",
            "{\"type\": \"object\"}",
            APICURIO + "/ids/globalIds/6",
            PROTOBUF,
            APICURIO + "/ids/contentIds/7",
            "[\"site-1.lab.Value\"]",
            APICURIO + "/ids/contentIds/7/references",
            "[{\"groupId\": null, \"artifactId\": \"a\", \"version\": \"1\"}]",
            APICURIO + "/groups/default/artifacts/a/versions/1",
            READING));
    private final StandIn server = new StandIn(request -> held.containsKey(request.path())
            ? new Response(200, held.get(request.path()))
            : new Response(404, "{\"error_code\": 40403}"));
    private final Schemas schemas = schemas(BASE);

    private static String entry(String type, String schema) {
        return "{\"schemaType\": \"" + type + "\", \"schema\": " + TextNode.valueOf(schema) + "}";
    }

    private Schemas schemas(String base) {
        RetryPolicy retries = new RetryPolicy(time -> !time.isZero(), note -> {});
        return new Schemas(
                List.of(), new SchemaRegistry(server.url("", base), new RegistryProperties(Map.of()), retries));
    }

    private static byte[] bytes(String text) {
        return HexFormat.of()
                .parseHex(text.replace("BODY", BODY)
                        .replace("JSON", JSON)
                        .replace("GUID", GUID)
                        .replace(" ", ""));
    }

    private static Sample decode(Schemas known, String header, String id, String value) {
        return new SampleDecoder(Fields.DEFAULT, known)
                .decode(bytes(value), 0, name -> name.equals(header) ? bytes(id) : null)
                .get(0)
                .sample();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ,                         ,                 00 00000001 BODY
            ,                         ,                 00 00000002 JSON
            ,                         ,                 00 0000000000000004 BODY
            ,                         ,                 00 0000000000000005 JSON
            __value_schema_id,        GUID,             BODY
            __value_schema_id,        00 00000001,      BODY
            apicurio.value.globalId,  0000000000000004, BODY
            apicurio.value.contentId, 0000000000000007, 00 BODY
            # A header that was passed on from another record
            __value_schema_id,        GUID,             00 00000001 BODY
            __value_schema_id,        GUID,             JSON
            """)
    void eachFramingIsRead(String header, String id, String value) {
        assertThat(decode(schemas, header, id, value)).isEqualTo(Sample.at(3, 1));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ,                        ,                 00 00000003 00 09,  schema 3 is Protobuf
            __value_schema_id,       00 00000003 00,   09,                 schema 3 is Protobuf
            apicurio.value.globalId, 0000000000000006, 09,                 global id 6 is Protobuf
            apicurio.value.globalId, 0000000000000009, BODY,               global id 9 is not in the registry
            __value_schema_id,       GUID,             0006,               do not fit their Avro schema
            """)
    void whatCannotBeReadIsRejectedByItsTrueName(String header, String id, String value, String cause) {
        assertThatThrownBy(() -> decode(schemas, header, id, value))
                .isInstanceOf(UnusableException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aHeaderNeedsItsRegistryUnlessTheValueIsJson() {
        assertThat(decode(Schemas.OWN, "__value_schema_id", "GUID", "JSON")).isEqualTo(Sample.at(3, 1));
        assertThatThrownBy(() -> decode(Schemas.OWN, "__value_schema_id", "GUID", "BODY"))
                .hasMessageContainingAll("00112233-4455", "--schema-registry");
        assertThatThrownBy(() -> decode(schemas(""), "apicurio.value.globalId", "0000000000000004", "BODY"))
                .hasMessageContaining("/apis/ccompat/v7");
    }

    @ParameterizedTest
    @CsvSource({
        "00 00000001 06 616263,         abc",
        "00 0000000000000004 06 616263, abc",
        "00 00000002 22 616263 22,      abc",
        "00 00000001 08 6162ff,         0x0000000001086162ff",
        "00 00000001 02 ff,             0x000000000102ff"
    })
    void aFramedKeyIsNamedByItsStringAndKeepsItsBytes(String key, String name) {
        assertThat(Keys.name(bytes(key))).isEqualTo(name);
        assertThat(Keys.pair(bytes(key), HeaderLookup.NONE)).isEqualTo(bytes(key));
    }

    @Test
    void aKeyWhoseSchemaIsInAHeaderGivesWayToItsString() {
        String name = "a".repeat(100);
        byte[] key = bytes("c801" + "61".repeat(100));
        assertThat(Keys.name(Keys.pair(key, any -> bytes("GUID")))).isEqualTo(name);
        assertThat(Keys.pair(key, header -> header.equals("__key_schema_id") ? bytes("GUID") : null))
                .isEqualTo(key);
    }

    @Test
    void aNetworksRecordHasASubjectOfItsOwnOnThePairsTopic() {
        held.put(BASE + "/subjects/alerts-value/versions", "{\"id\": 11}");
        held.put(BASE + "/subjects/alerts-io.coincide.schemas.NetworkAlert/versions", "{\"id\": 12}");
        held.put(BASE + "/schemas/ids/11", entry("AVRO", Alert.getClassSchema().toString()));
        held.put(
                BASE + "/schemas/ids/12",
                entry("AVRO", NetworkAlert.getClassSchema().toString()));
        RecordEncoder encoder = new RecordEncoder("alerts", Alert.getClassSchema(), Format.AVRO, schemas);
        RecordDecoder decoder = new RecordDecoder(Output.ALERTS, schemas);
        for (SpecificRecord alert : List.of(
                Examples.alert("k", "1", Stage.confirmed), Examples.networkAlert("k", "2", Stage.confirmed, 2, 3))) {
            assertThat(decoder.decode(encoder.encode(alert))).isEqualTo(alert);
        }
    }
}
