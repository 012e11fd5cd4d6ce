package io.coincide.kafka.wire;

import io.coincide.model.UnusableException;
import io.coincide.schemas.RecordReader;
import java.util.stream.Stream;
import org.apache.avro.AvroTypeException;
import org.apache.avro.specific.SpecificRecord;

/** Reads back what a {@link RecordEncoder} wrote to an output topic, for a pair or a network, in any format. */
public final class RecordDecoder {
    private final RecordReader reader;

    public RecordDecoder(Output output, Schemas schemas) {
        reader = new RecordReader(
                Stream.of(output.schema(), output.networkSchema()).distinct().toList(),
                bytes -> schemas.writer(Framing.of(bytes), bytes));
    }

    /**
     * Decodes a record into its generated class.
     *
     * @throws UnusableException if it is something else
     */
    public SpecificRecord decode(byte[] bytes) {
        try {
            return reader.read(bytes);
        } catch (AvroTypeException e) {
            throw UnusableException.unparseable(String.valueOf(e.getMessage()));
        }
    }
}
