package org.example;

import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends two streams of noise that share one spike, to the brokers that its argument names. */
public final class Feed {
    private static final int TICKS = 3000;
    private static final int SPIKE = 1500;

    private Feed() {}

    public static void main(String[] arguments) throws ExecutionException, InterruptedException {
        Map<String, Object> config = Map.of("bootstrap.servers", arguments[0]);
        Random noise = new Random(1);
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), RecordSerde.of(Sample.class))) {
            for (long tick = 0; tick < TICKS; tick++) {
                for (String topic : List.of("detector-x", "detector-y")) {
                    double value = noise.nextGaussian() + (tick == SPIKE ? 10 : 0);
                    Sample sample =
                            Sample.newBuilder().setTick(tick).setValue(value).build();
                    sent.add(producer.send(new ProducerRecord<>(topic, "site-1", sample)));
                }
            }
        }
        // A send that failed says so only when it is asked.
        for (Future<RecordMetadata> one : sent) {
            one.get();
        }
    }
}
