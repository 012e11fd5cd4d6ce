package io.coincide.files.table.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.model.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** JSON objects, one after the other or in one array. Numbers are taken as the text that spells them. */
public final class JsonRecords implements Records.Reader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Cells.MAX_LENGTH)
                    .maxNestingDepth(100)
                    .build())
            .build();

    /** Avro's own JSON wraps a nullable field in the name of its type. */
    private static final Set<String> WRAPPERS = Set.of("double", "float", "long", "int", "string", "array");

    private final JsonParser parser;

    public JsonRecords(Reader text) throws IOException {
        parser = JSON.createParser(text);
    }

    @Override
    public long read(Records into) throws IOException {
        long line = 0;
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return 0;
            }
            line = parser.currentTokenLocation().getLineNr();
            if (token != JsonToken.START_OBJECT) {
                throw new BadRow(line, Text.quote(parser.getText()) + " is not a JSON object; correct or remove it");
            }
            object("", into, line);
            return line;
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage()).split(":| \\(", 2)[0];
            throw new BadRow(
                    line == 0 ? parser.currentLocation().getLineNr() : line,
                    "this is not valid JSON (" + Text.printable(cause) + "); correct or remove the record");
        }
    }

    private void object(String path, Records into, long line) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            String name = path.isEmpty() ? field : WRAPPERS.contains(field) ? path : path + "." + field;
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                object(name, into, line);
            } else if (token == JsonToken.START_ARRAY) {
                into.block(name, items(line));
            } else {
                into.field(name, text());
            }
        }
    }

    private List<String> items(long line) throws IOException {
        List<String> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (items.size() == Records.MAX_BLOCK) {
                throw new BadRow(line, "an array has more than " + Records.MAX_BLOCK + " items; split it into records");
            }
            items.add(text());
            parser.skipChildren();
        }
        return items;
    }

    private String text() throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
