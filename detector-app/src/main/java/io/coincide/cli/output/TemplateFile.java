package io.coincide.cli.output;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.filter.Template;
import io.coincide.detector.filter.Templates;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Templates as one JSON document, which is a stored format. Every sample is read back to the bit.
 *
 * <pre>
 * {"format": 1,
 *  "streams": {NAME: {"samples": 1, "nanoseconds": 10000000, "filter": "whiten:300:32"}, ...},
 *  "templates": [{"from": TIME, "to": TIME, "notation": "date-time", "lead": 0, "parts": {NAME: [...], ...}}, ...]}
 * </pre>
 *
 * <p>A stream has so many samples in so many nanoseconds. For the rest, see {@link Template}.
 */
public final class TemplateFile {
    private static final int FORMAT = 1;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    record Document(int format, Map<String, Stream> streams, List<Entry> templates) {}

    record Stream(long samples, long nanoseconds, String filter) {}

    record Entry(String from, String to, String notation, long lead, Map<String, double[]> parts) {}

    private TemplateFile() {}

    public static void write(Templates templates, Writer out) throws IOException {
        Map<String, Stream> streams = new TreeMap<>();
        templates.sources().forEach((name, source) -> {
            String filter = source.filter().isNone() ? "none" : source.filter().toString();
            streams.put(name, new Stream(source.rate().samples(), source.rate().nanos(), filter));
        });
        List<Entry> entries = templates.all().stream()
                .map(one -> new Entry(
                        one.from().toString(),
                        one.to().toString(),
                        Words.of(one.from().notation()),
                        one.lead(),
                        new TreeMap<>(one.parts())))
                .toList();
        JSON.writeValue(out, new Document(FORMAT, streams, entries));
        out.write('\n');
    }

    /**
     * Reads a file of any released format.
     *
     * @throws UsageException if the file cannot be read, is damaged, or is of a later format
     */
    public static Templates read(Path file) {
        String cannot = "Cannot use the templates in " + Text.printable(file.toString()) + ": ";
        try {
            if (!Files.isRegularFile(file)) {
                throw new UsageException("there is no such file; check the path.");
            }
            requireFormat(file);
            return templates(JSON.readValue(file.toFile(), Document.class));
        } catch (UsageException e) {
            throw new UsageException(cannot + e.getMessage(), e);
        } catch (JacksonException e) {
            String where = e.getLocation() == null
                    ? ""
                    : " near byte " + e.getLocation().getByteOffset();
            throw new UsageException(
                    cannot + "it is damaged" + where + ", or not from --save-templates; save them again.", e);
        } catch (IOException | IllegalArgumentException | ArithmeticException e) {
            throw new UsageException(cannot + Text.printable(String.valueOf(e.getMessage())) + ".", e);
        }
    }

    /** A later format may have other fields, so its number is looked for first. */
    private static void requireFormat(Path file) throws IOException {
        try (JsonParser parser = JSON.createParser(file.toFile())) {
            boolean object = parser.nextToken() == JsonToken.START_OBJECT;
            while (object && parser.nextToken() == JsonToken.FIELD_NAME) {
                if (parser.nextToken().isNumeric() && parser.currentName().equals("format")) {
                    if (parser.getDoubleValue() != FORMAT) {
                        throw new UsageException("it has format " + parser.getText() + ", and this release reads "
                                + FORMAT + "; use the release that saved it.");
                    }
                    return;
                }
                parser.skipChildren();
            }
        }
    }

    private static Templates templates(Document document) {
        Map<String, Templates.Source> sources = new TreeMap<>();
        document.streams.forEach((name, stream) -> {
            SampleRate rate = new SampleRate(stream.samples, stream.nanoseconds);
            Filter filter = Filter.parse(stream.filter);
            new FilterChain(filter, rate);
            sources.put(name, new Templates.Source(rate, filter));
        });
        return new Templates(
                sources, document.templates.stream().map(TemplateFile::template).toList());
    }

    private static Template template(Entry entry) {
        Time.Notation notation =
                Time.Notation.valueOf(entry.notation.toUpperCase(Locale.ROOT).replace('-', '_'));
        Time.Notation unit = notation.isNumber() ? notation : Time.Notation.SECONDS;
        return new Template(Time.parse(entry.from, unit), Time.parse(entry.to, unit), entry.lead, entry.parts);
    }
}
