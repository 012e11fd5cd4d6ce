package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.coincide.kafka.wire.SampleBuilder.Role;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import java.io.IOException;

/** Reads a JSON record into a {@link SampleBuilder}, without building a tree. */
final class JsonSampleReader {
    private static final int MAX_MESSAGE = 200;

    /** Python writes NaN and Infinity, though JSON has neither. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.DEPTH)
                    // Jackson remembers thousands of names, so they must be short.
                    .maxNameLength(1000)
                    .build())
            .build();

    private JsonSampleReader() {}

    static void read(byte[] bytes, SampleBuilder builder) {
        try (JsonParser in = JSON.createParser(bytes)) {
            JsonToken first = in.nextToken();
            if (first == null) {
                throw unparseable("the record is empty");
            }
            if (first == JsonToken.START_OBJECT) {
                object(in, "", builder);
            } else if (first.isNumeric() || first == JsonToken.VALUE_NULL) {
                builder.bare();
                content(in, Role.VALUE, builder);
            } else {
                throw unparseable("the record should be a JSON object or a number, not " + describe(first));
            }
            if (in.nextToken() != null) {
                throw unparseable("the record holds more than one JSON value");
            }
        } catch (StreamConstraintsException e) {
            throw new UnusableException(
                    Rejection.LIMIT, gist(e.getOriginalMessage().replaceFirst(", from .*", ")")));
        } catch (IOException e) {
            String why = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw unparseable("neither JSON nor Avro: " + gist(String.valueOf(why)));
        }
    }

    private static void object(JsonParser in, String prefix, SampleBuilder builder) throws IOException {
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            String path = prefix.isEmpty() ? name : prefix + name;
            JsonToken token = in.nextToken();
            Role role = builder.field(path);
            if (role != null) {
                content(in, role, builder);
            } else if (token == JsonToken.START_OBJECT && builder.leadsOn(path)) {
                object(in, path + ".", builder);
            } else {
                in.skipChildren();
            }
        }
    }

    private static void content(JsonParser in, Role role, SampleBuilder builder) throws IOException {
        JsonToken token = in.currentToken();
        if (token == JsonToken.START_ARRAY) {
            builder.beginBlock(role);
            while (in.nextToken() != JsonToken.END_ARRAY) {
                builder.add(number(in));
            }
        } else if (token.isBoolean()) {
            builder.flag(role, token == JsonToken.VALUE_TRUE);
        } else if (token.isNumeric() && role == Role.VALUE) {
            builder.value(number(in));
        } else if (token == JsonToken.VALUE_NUMBER_INT && in.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
            builder.whole(role, in.getLongValue());
        } else if (token == JsonToken.START_OBJECT) {
            throw SampleBuilder.wrong(role, describe(token));
        } else if (token != JsonToken.VALUE_NULL) {
            builder.text(role, in.getText());
        }
    }

    private static double number(JsonParser in) throws IOException {
        return switch (in.currentToken()) {
            case VALUE_NUMBER_FLOAT -> in.getDoubleValue();
            // By way of its text, since -0 is no integer.
            case VALUE_NUMBER_INT -> Double.parseDouble(in.getText());
            case VALUE_STRING -> SampleBuilder.number(in.getText());
            case VALUE_NULL -> Double.NaN;
            default -> throw SampleBuilder.wrong(Role.VALUE, describe(in.currentToken()));
        };
    }

    private static String describe(JsonToken token) {
        return switch (token) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> "a string";
            default -> token.asString();
        };
    }

    /** Jackson's message without the part on its own settings. */
    private static String gist(String message) {
        String start = message.split(": was expecting| \\(start marker| \\(for root|: enable |\n", 2)[0];
        return start.substring(0, Math.min(start.length(), MAX_MESSAGE));
    }
}
