package io.coincide.kafka.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.model.FailureException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class KafkaErrorsTest {
    @Test
    void anOutageAndATransactionThatIsAbortedDuringItsCommitPass() {
        assertThat(KafkaErrors.passes(new StreamsException(new TimeoutException())))
                .isTrue();
        assertThat(KafkaErrors.passes(new StreamsException(new InvalidTxnStateException("aborted"))))
                .isTrue();
    }

    @Test
    void aMissingRightDoesNotPassAndIsExplained() {
        StreamsException fault = new StreamsException(new TopicAuthorizationException("Not authorized to read x."));
        assertThat(KafkaErrors.passes(fault)).isFalse();
        assertThat(KafkaErrors.explain("go on", fault))
                .hasMessage("Could not go on: Not authorized to read x; the Kafka user needs the rights that"
                        + " docs/operations.md lists.");
    }

    @Test
    void aSentenceOfOurOwnIsUnwrapped() {
        FailureException ours = new FailureException("The plug-in threw.");
        assertThat(KafkaErrors.explain("go on", new StreamsException(ours))).isSameAs(ours);
    }
}
