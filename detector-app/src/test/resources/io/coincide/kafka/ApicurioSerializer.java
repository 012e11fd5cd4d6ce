import io.apicurio.registry.serde.avro.AvroKafkaSerializer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Runs Apicurio's serializer, on Apicurio's own class path. The arguments are the registry's URL and a file.
 *
 * <p>Each line of the file is a topic, the serializer's settings, a schema and a record in Avro's JSON, with tabs
 * between. Each line of output is "record", the value, and every header as name=value, with bytes in hexadecimal.
 */
public class ApicurioSerializer {
    public static void main(String[] arguments) throws Exception {
        for (String line : Files.readAllLines(Path.of(arguments[1]))) {
            String[] parts = line.split("\t");
            Map<String, Object> settings = new HashMap<>();
            for (String setting : ("url=" + arguments[0] + " auto-register=true " + parts[1]).split(" +")) {
                String[] pair = setting.split("=", 2);
                settings.put("apicurio.registry." + pair[0], pair[1]);
            }
            Schema schema = new Schema.Parser().parse(parts[2]);
            Object record = new GenericDatumReader<>(schema)
                    .read(null, DecoderFactory.get().jsonDecoder(schema, parts[3]));
            try (AvroKafkaSerializer<Object> serializer = new AvroKafkaSerializer<>()) {
                serializer.configure(settings, false);
                Headers headers = new RecordHeaders();
                StringBuilder out = new StringBuilder("record ");
                out.append(HexFormat.of().formatHex(serializer.serialize(parts[0], headers, record)));
                for (Header header : headers) {
                    out.append(' ').append(header.key()).append('=');
                    out.append(HexFormat.of().formatHex(header.value()));
                }
                System.out.println(out);
            }
        }
    }
}
