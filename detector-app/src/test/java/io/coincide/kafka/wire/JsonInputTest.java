package io.coincide.kafka.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.coincide.format.Fields;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonInputTest {
    private static final long STAMP = 1_700_000_000_123L;

    /** Single quotes stand for double ones. */
    private static Sample decode(Fields fields, String json) {
        return Decoding.only(
                new SampleDecoder(fields, Schemas.OWN), json.replace('\'', '"').getBytes(UTF_8), STAMP);
    }

    private static Sample decode(String json) {
        return decode(Fields.DEFAULT, json);
    }

    private static UnusableException refusal(Fields fields, String json) {
        return catchThrowableOfType(UnusableException.class, () -> decode(fields, json));
    }

    private static Time time(String text) {
        return Time.parse(text, Time.Notation.SECONDS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'tick': 7, 'value': 1.5}",
                "\uFEFF{'tick': 7, 'value': 1.5}\r\n",
                "{'value': '1.5', 'tick': '7'}",
                "{'tick': 7.0, 'value': 15e-1, 'time': null, 'values': null, 'final': false}",
                "{'other': {'tick': 9, 'value': [1, {}]}, 'tick': 7, 'value': 1.5}"
            })
    void oneSampleHasManySpellings(String json) {
        assertThat(decode(json)).isEqualTo(Sample.at(7, 1.5));
    }

    @Test
    void ticksAndTimesNeverPassThroughADouble() {
        assertThat(decode("{'tick': 9223372036854775807, 'value': 1}").tick()).isEqualTo(Long.MAX_VALUE);
        assertThat(decode("{'time': 1126259462.423456789, 'value': 1}").time())
                .isEqualTo(new Time(1_126_259_462_423_456_789L, Time.Notation.SECONDS, 0));
    }

    @Test
    void aBareNumberTakesTheRecordsTimestamp() {
        assertThat(decode("-2.5")).isEqualTo(Sample.at(time("2023-11-14T22:13:20.123Z"), -2.5));
    }

    @Test
    void aBareNumberWithoutATimestampIsRejected() {
        SampleDecoder decoder = new SampleDecoder(Fields.DEFAULT, Schemas.OWN);
        assertThat(catchThrowableOfType(UnusableException.class, () -> Decoding.only(decoder, "1".getBytes(UTF_8), -1)))
                .hasMessageContaining("no timestamp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "''", "NaN", "'nan'", "'NA'", "Infinity", "-Infinity", "1e71", "1e999"})
    void aMissingValueStillCarriesItsTick(String value) {
        Sample sample = decode("{'tick': 3, 'value': " + value + "}");
        assertThat(sample.tick()).isEqualTo(3);
        assertThat(Sample.usable(sample.value(0))).isFalse();
    }

    @Test
    void negativeZeroKeepsItsSign() {
        assertThat(decode("{'tick': 1, 'values': [-0, -0.0, 0]}")).isEqualTo(Sample.at(1, -0.0, -0.0, 0.0));
    }

    @Test
    void aBlockMayHaveGapsAndBeFinal() {
        assertThat(decode("{'tick': 4, 'value': null, 'values': [1, null, 'NaN', 2.5], 'final': true}"))
                .isEqualTo(Sample.at(4, 1, Double.NaN, Double.NaN, 2.5).closing());
    }

    @Test
    void theFieldOptionsReachIntoAUsersLayout() {
        Fields fields = new Fields("data.snr", "meta.at", null, Time.Notation.MILLISECONDS);
        assertThat(decode(fields, "{'meta': {'at': 1500}, 'tick': 'ignored', 'value': 9, 'data': {'snr': 2}}"))
                .isEqualTo(Sample.at(new Time(1_500_000_000, Time.Notation.MILLISECONDS, 0), 2));
        assertThat(decode(fields, "{'meta.at': 1, 'data.snr': [2, 3]}").size()).isEqualTo(2);
    }

    @Test
    void aChosenTimeFieldThatIsAbsentDoesNotFallBackOnTheTimestamp() {
        assertThat(refusal(new Fields(null, "gps", null, Time.Notation.SECONDS), "{'value': 1}"))
                .hasMessage("the field 'gps' is absent or null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                      | UNPARSEABLE | the record is empty
            hello                                   | UNPARSEABLE | neither JSON nor Avro
            {'tick': 1, 'value': 2                  | UNPARSEABLE | neither JSON nor Avro
            {'tick': 1, 'value': 2} {'tick': 2}     | UNPARSEABLE | more than one JSON value
            1,5                                     | UNPARSEABLE | neither JSON nor Avro
            [1, 2]                                  | UNPARSEABLE | not a list
            {'tick': 1, 'value': 'high'}            | UNPARSEABLE | the value should be a number, not 'high'
            {'tick': 1, 'value': '0x1p3'}           | UNPARSEABLE | should be a number
            {'tick': 1, 'value': true}              | UNPARSEABLE | should be a number, not true
            {'tick': 1, 'value': {'double': 2}}     | UNPARSEABLE | not an object
            {'tick': 1, 'values': 2}                | UNPARSEABLE | should be a list of numbers
            {'tick': 1, 'values': [[2]]}            | UNPARSEABLE | not a list
            {'tick': 1, 'value': 1, 'value': 2}     | UNPARSEABLE | occurs twice
            {'tick': 1, 'value': 1, 'values': [2]}  | UNPARSEABLE | both
            {'tick': 1.5, 'value': 1}               | UNPARSEABLE | whole number
            {'tick': 9223372036854775808,'value':1} | UNPARSEABLE | whole number
            {'tick': 1e9999, 'value': 1}            | UNPARSEABLE | whole number
            {'time': 'noon', 'value': 1}            | UNPARSEABLE | noon
            {'tick': 1, 'value': 1, 'final': 'yes'} | UNPARSEABLE | true or false
            {'tick': 1, 'amplitude': 2}             | NO_VALUE    | --value-field
            {'tick': 1, 'values': []}               | NO_VALUE    | empty
            """)
    void whatCannotBeUsedIsRejectedWithItsCause(String json, Rejection reason, String cause) {
        UnusableException refusal = refusal(Fields.DEFAULT, json);
        assertThat(refusal).hasMessageContaining(cause);
        assertThat(refusal.reason()).isEqualTo(reason);
    }

    @Test
    void theLimitsOnDepthAndBlocksAreExact() {
        String nested = "{'tick': 1, 'value': 1, 'deep': %s%s}";
        assertThat(decode(nested.formatted("[".repeat(31), "]".repeat(31)))).isEqualTo(Sample.at(1, 1));
        assertThat(refusal(Fields.DEFAULT, nested.formatted("[".repeat(32), "]".repeat(32)))
                        .reason())
                .isEqualTo(Rejection.LIMIT);
        String block = "{'tick': 1, 'values': [%s1]}";
        assertThat(decode(block.formatted("1,".repeat(65_535))).size()).isEqualTo(65_536);
        assertThat(refusal(Fields.DEFAULT, block.formatted("1,".repeat(65_536))).reason())
                .isEqualTo(Rejection.LIMIT);
    }
}
