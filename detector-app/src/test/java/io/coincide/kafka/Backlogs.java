package io.coincide.kafka;

import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** Fills input topics with Gaussian noise in Avro, for {@link KafkaBenchmark}. Each stream has a topic. */
public final class Backlogs {
    private static final int HERTZ = 1000;
    private static final long START = 1_772_366_400_000_000_000L;
    private static final int ZONE_SECONDS = 3600;
    private static final byte[] KEY = Keys.of("a");
    private static final String READING = """
            {"type": "record", "name": "Reading", "namespace": "org.example", "fields": [
              {"name": "site", "type": "string"},
              {"name": "clock", "type":
                {"type": "record", "name": "Clock", "fields": [{"name": "count", "type": "long"}]}},
              {"name": "quality", "type": ["null", "int"]},
              {"name": "strain", "type": "double"}]}
            """;

    /** @param options those with which {@code run} reads it */
    public record Backlog(Topics topics, long ticks, int ticksInARecord, List<?> options) {}

    private final String servers;
    private final Path folder;
    private final SplittableRandom random = new SplittableRandom(1);

    Backlogs(String servers, Path folder) {
        this.servers = servers;
        this.folder = folder;
    }

    /** A pair in our own record, with a tick and a value. */
    public Backlog ticks(long ticks) {
        return new Backlog(send(null, ticks, tick -> Sample.at(tick, random.nextGaussian())), ticks, 1, List.of());
    }

    /** The same with a date and time in place of the tick. */
    public Backlog times(long ticks) {
        Topics topics = send(null, ticks, tick -> Sample.at(time(tick), random.nextGaussian()));
        return new Backlog(topics, ticks, 1, List.of("--rate", HERTZ));
    }

    /** A pair in a user's schema, which has a nested field and two that are of no use to us. */
    public Backlog ownSchema(long ticks) throws IOException {
        Schema schema = new Schema.Parser().parse(READING);
        BinaryMessageEncoder<GenericRecord> encoder = new BinaryMessageEncoder<>(GenericData.get(), schema);
        GenericRecord clock = new GenericData.Record(schema.getField("clock").schema());
        GenericRecord reading = new GenericData.Record(schema);
        reading.put("site", "north");
        reading.put("clock", clock);
        reading.put("quality", 3);
        try (Lab lab = new Lab(servers, Map.of())) {
            lab.createInputs(1, 1);
            for (long tick = 0; tick < ticks; tick++) {
                for (String topic : lab.topics.inputs()) {
                    clock.put("count", tick);
                    reading.put("strain", random.nextGaussian());
                    lab.send(new ProducerRecord<>(topic, KEY, Utils.toArray(encoder.encode(reading))));
                }
            }
            lab.flush();
            Path file =
                    Files.writeString(folder.resolve("reading.avsc"), READING).toAbsolutePath();
            List<?> options = List.of("--input-schema", file, "--tick-field", "clock.count", "--value-field", "strain");
            return new Backlog(lab.topics, ticks, 1, options);
        }
    }

    /** A network at 1 kHz in blocks of a second, which are four ticks. */
    public Backlog waveforms(int streams, long seconds) {
        List<String> names =
                IntStream.range(0, streams).mapToObj(i -> "station" + i).toList();
        SampleRate rate = SampleRate.of(HERTZ);
        Topics topics = send(new Topics(names, false, "unused"), seconds, second -> {
            double[] block =
                    DoubleStream.generate(random::nextGaussian).limit(HERTZ).toArray();
            return Sample.at(time(second * HERTZ), rate, block);
        });
        return new Backlog(topics, 4 * seconds, 4, List.of("--within", "0.5s"));
    }

    private static Time time(long sample) {
        return new Time(START + sample * (1_000_000_000 / HERTZ), Time.Notation.DATE_TIME, ZONE_SECONDS);
    }

    /** @param chosen null for a new pair of topics */
    private Topics send(Topics chosen, long records, LongFunction<Sample> samples) {
        try (Lab lab = new Lab(servers, Map.of(), chosen);
                SampleProducer sender = lab.sender()) {
            for (long record = 0; record < records; record++) {
                for (int stream = 0; stream < lab.topics.inputs().size(); stream++) {
                    sender.send(stream, KEY, samples.apply(record));
                }
            }
            sender.flush();
            return lab.topics;
        }
    }
}
