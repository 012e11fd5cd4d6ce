package io.coincide.format;

import static io.coincide.model.UnusableException.unparseable;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;

/** Reads JSON records into a {@link Field}, without building a tree. */
public final class JsonReader {
    private static final int MAX_MESSAGE = 200;

    /** Jackson remembers thousands of names, so those of a feed without end must be short. */
    private static final int MAX_NAME = 1000;

    private static final int MAX_STRING = 1 << 20;

    /** Python writes NaN and Infinity, though JSON has neither. */
    private static final JsonFactory TOPIC = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Leniency.TOPIC.depth)
                    .maxNameLength(MAX_NAME)
                    .build())
            .build();

    private static final JsonFactory TABLE = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Leniency.TABLE.depth)
                    .maxStringLength(MAX_STRING)
                    .build())
            .build();

    /** Avro's own JSON wraps a nullable field in the name of its type. */
    private static final Set<String> WRAPPERS = Set.of("double", "float", "long", "int", "string", "array");

    private JsonReader() {}

    /**
     * Reads a topic's record, which is one object or number, from an offset on.
     *
     * @throws UnusableException if it is anything else
     */
    public static void read(byte[] bytes, int offset, Field record) {
        try (JsonParser in = TOPIC.createParser(bytes, offset, bytes.length - offset)) {
            JsonToken first = in.nextToken();
            if (first == null) {
                throw unparseable("the record is empty");
            }
            if (first != JsonToken.START_OBJECT && !first.isNumeric() && first != JsonToken.VALUE_NULL) {
                String what = first.isBoolean() ? in.getText() : first.isStructStart() ? "a list" : "a string";
                throw unparseable("the record should be a JSON object or a number, not " + what);
            }
            read(in, record, Leniency.TOPIC);
            if (record.wantsMore() && in.nextToken() != null) {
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

    /** A parser for a file of records. */
    public static JsonParser open(Reader text) throws IOException {
        return TABLE.createParser(text);
    }

    /** Reads the value that starts at the parser's current token. */
    public static void read(JsonParser in, Field field, Leniency leniency) throws IOException {
        switch (in.currentToken()) {
            case START_OBJECT -> object(in, field, leniency);
            case START_ARRAY -> list(in, field, leniency);
            case VALUE_NULL -> field.nothing();
            case VALUE_TRUE, VALUE_FALSE -> field.flag(in.getBooleanValue());
            case VALUE_NUMBER_INT -> whole(in, field);
            default -> {
                if (in.currentToken() == JsonToken.VALUE_NUMBER_FLOAT && field.rounds()) {
                    field.real(in.getDoubleValue());
                } else {
                    field.text(in.getText());
                }
            }
        }
    }

    private static void object(JsonParser in, Field field, Leniency leniency) throws IOException {
        if (!field.opens()) {
            field.other("an object");
            in.skipChildren();
            return;
        }
        boolean mayWrap =
                leniency == Leniency.TABLE && in.getParsingContext().getParent().inObject();
        while (field.wantsMore() && in.nextFieldName() != null) {
            String name = in.currentName();
            Field child = mayWrap && WRAPPERS.contains(name) ? field : field.child(name);
            in.nextToken();
            if (child == null) {
                in.skipChildren();
            } else {
                read(in, child, leniency);
            }
        }
    }

    private static void list(JsonParser in, Field field, Leniency leniency) throws IOException {
        Field items = field.items();
        if (items == null) {
            field.other("a list");
            in.skipChildren();
            return;
        }
        field.beginList();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            read(in, items, leniency);
        }
        field.endList();
    }

    private static void whole(JsonParser in, Field field) throws IOException {
        // Neither -0 nor a number beyond 64 bits is a long.
        if (in.getNumberType() != JsonParser.NumberType.BIG_INTEGER
                && (in.getLongValue() != 0 || in.getTextLength() == 1)) {
            field.whole(in.getLongValue());
        } else if (field.rounds()) {
            field.real(Double.parseDouble(in.getText()));
        } else {
            field.text(in.getText());
        }
    }

    /** Jackson's message without the part on its own settings. */
    private static String gist(String message) {
        String start = message.split(": was expecting| \\(start marker| \\(for root|: enable |\n", 2)[0];
        return start.substring(0, Math.min(start.length(), MAX_MESSAGE));
    }
}
