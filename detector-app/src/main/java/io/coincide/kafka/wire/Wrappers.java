package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * What Kafka Connect's converters put around a key or a value. A connector that passes messages on, as from MQTT, has
 * them as strings or bytes, and so they are wrapped twice.
 *
 * <pre>
 * envelope   {"schema": {...}, "payload": ...}
 * string     "{\"value\": 1.5}"          or an Avro string
 * bytes      "eyJ2YWx1ZSI6IDEuNX0="      or Avro bytes
 * </pre>
 */
final class Wrappers {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final byte[] SCHEMA = "\"schema\"".getBytes(UTF_8);
    private static final byte[] PAYLOAD = "\"payload\"".getBytes(UTF_8);

    private Wrappers() {}

    /** The JSON of the payload, if these bytes are an envelope, and else themselves. */
    static byte[] payload(byte[] json) {
        if (!mayBeEnvelope(json)) {
            return json;
        }
        try (JsonParser in = JSON.createParser(json)) {
            in.nextToken();
            byte[] payload = null;
            boolean hasSchema = false;
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                int from = (int) in.currentTokenLocation().getByteOffset();
                in.skipChildren().finishToken();
                if (name.equals("payload") && payload == null) {
                    payload = Arrays.copyOfRange(
                            json, from, (int) in.currentLocation().getByteOffset());
                } else if (name.equals("schema")) {
                    hasSchema = true;
                } else {
                    return json;
                }
            }
            return hasSchema && payload != null && in.nextToken() == null ? payload : json;
        } catch (IOException notJson) {
            return json;
        }
    }

    /** Tells by the first field's name, so that other records are not parsed twice. */
    private static boolean mayBeEnvelope(byte[] json) {
        if (json.length == 0 || json[0] != '{') {
            return false;
        }
        int at = 1;
        while (at < json.length && Character.isWhitespace(json[at])) {
            at++;
        }
        return has(json, at, SCHEMA) || has(json, at, PAYLOAD);
    }

    private static boolean has(byte[] bytes, int at, byte[] part) {
        return Arrays.equals(bytes, at, Math.min(bytes.length, at + part.length), part, 0, part.length);
    }

    /** The text of JSON that is one string, or else null. */
    static @Nullable String string(byte[] json) {
        if (json.length == 0 || json[0] != '"') {
            return null;
        }
        try (JsonParser in = JSON.createParser(json)) {
            String text = in.nextToken() == JsonToken.VALUE_STRING ? in.getText() : null;
            return in.nextToken() == null ? text : null;
        } catch (IOException notJson) {
            return null;
        }
    }

    /** The message in a string. No JSON object or number has a base64 that looks like one. */
    static byte[] message(String string) {
        String text = string.strip();
        if (text.startsWith("{") || Values.isNumber(text) || text.matches("null|NaN|-?Infinity")) {
            return text.getBytes(UTF_8);
        }
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw UnusableException.unparseable("the record is a string that holds neither JSON nor base64");
        }
    }

    /** Whether a schema is that of plain bytes or a string, which may be optional. */
    static boolean holdsMessages(Schema schema) {
        return switch (schema.getType()) {
            case BYTES, STRING -> schema.getLogicalType() == null;
            case UNION -> schema.getTypes().stream().allMatch(one -> one.isNullable() || holdsMessages(one));
            default -> false;
        };
    }

    /** The message in an Avro body of such a schema, or null if there is none or it is a string but no object. */
    static byte @Nullable [] message(Schema schema, byte[] bytes, int offset) {
        try {
            BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
            Schema type = schema.isUnion() ? schema.getTypes().get(in.readIndex()) : schema;
            long length = in.readLong();
            if (length <= 0 || length != in.inputStream().available()) {
                return null;
            }
            byte[] message = Arrays.copyOfRange(bytes, bytes.length - (int) length, bytes.length);
            return type.getType() == Schema.Type.BYTES || message[0] == '{' ? message : null;
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException malformed) {
            return null;
        }
    }
}
