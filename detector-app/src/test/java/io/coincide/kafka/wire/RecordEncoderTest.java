package io.coincide.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.streams.avro.AvroResults;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class RecordEncoderTest {
    @Test
    void recordsOfEitherKindHaveTheBytesThatAvroGivesThem() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        RecordEncoder encoder = new RecordEncoder("t", Score.getClassSchema(), Format.AVRO, Schemas.OWN);
        for (int size = 0; size < 200; size++) {
            long tick = random.nextLong() >> random.nextInt(Long.SIZE);
            String time = random.nextBoolean() ? null : "é".repeat(size);
            double p = random.nextDouble();
            Score pair = new Score(tick, time, -p, Double.NaN, 0.0, tick / 2, Long.MIN_VALUE, p, true, false, true);
            assertThat(ByteBuffer.wrap(encoder.encode(pair))).isEqualTo(pair.toByteBuffer());
            NetworkScore network = new NetworkScore(tick, time, p, false, true, Examples.ranks(size / 2, size));
            network.getStreams().stream()
                    .skip(3)
                    .limit(size % 3)
                    .forEach(absent -> List.of("value", "rank", "outOf").forEach(field -> absent.put(field, null)));
            assertThat(ByteBuffer.wrap(encoder.encode(network))).isEqualTo(network.toByteBuffer());
            for (SpecificRecord record : List.of(pair, network)) {
                assertThat(encoder.encode(AvroResults.score(record).orElseThrow()))
                        .as("without the Avro object")
                        .isEqualTo(encoder.encode(record));
            }
        }
    }
}
