package io.coincide.kafka.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.streams.store.Origin;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrivalTest {
    @ParameterizedTest
    @ValueSource(longs = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE})
    void keepsATimestampAndNoneMakesStreamsDropTheRecord(long timestamp) {
        Arrival arrival = new Arrival(null);

        assertThat(extract(arrival, timestamp, Optional.empty())).isNotNegative();
        assertThat(arrival.timestamp()).isEqualTo(timestamp < 0 ? -1 : timestamp);
        assertThat(arrival.epoch()).isEqualTo(Origin.NO_EPOCH);
    }

    @Test
    void keepsTheLeadersEpoch() {
        Arrival arrival = new Arrival(new byte[1]);

        extract(arrival, 5, Optional.of(7));

        assertThat(arrival.epoch()).isEqualTo(7);
    }

    private static long extract(Arrival arrival, long timestamp, Optional<Integer> epoch) {
        return Arrival.extract(
                new ConsumerRecord<>(
                        "t", 0, 0, timestamp, TimestampType.CREATE_TIME, 0, 0, "", arrival, new RecordHeaders(), epoch),
                0);
    }
}
