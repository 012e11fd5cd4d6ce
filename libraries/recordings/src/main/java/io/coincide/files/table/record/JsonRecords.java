package io.coincide.files.table.record;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.coincide.files.table.cell.BadRow;
import io.coincide.format.JsonReader;
import io.coincide.format.Leniency;
import io.coincide.model.Text;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.io.Reader;

/** JSON objects, one after the other or in one array. Numbers are taken as the text that spells them. */
final class JsonRecords implements Records.Reader {
    private static final int MAX_ITEMS = 1 << 20;

    private final JsonParser parser;

    JsonRecords(Reader text) throws IOException {
        parser = JsonReader.open(text);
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
            JsonReader.read(parser, Cell.record(into, MAX_ITEMS), Leniency.TABLE);
            return line;
        } catch (UnusableException e) {
            throw new BadRow(line, e.getMessage() + "; split it into records");
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage()).split(":| \\(", 2)[0];
            throw new BadRow(
                    line == 0 ? parser.currentLocation().getLineNr() : line,
                    "this is not valid JSON (" + Text.printable(cause) + "); correct or remove the record");
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
