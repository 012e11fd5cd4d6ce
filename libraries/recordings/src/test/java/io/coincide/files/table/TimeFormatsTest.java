package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeFormatsTest extends Reading {
    private static String table(String... times) {
        return List.of(times).stream().map(time -> time + ";1\n").collect(Collectors.joining("", "time;value\n", ""));
    }

    private String times(String table, String... options) {
        return read(table, options).replace("=1.0", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-31T10:00:00.123456789Z           | 2024-01-31T10:00:00.123456789Z
            2024-01-31 10:00:00,5                    | 2024-01-31T10:00:00.5Z
            2024-01-31T10:00-0330                    | 2024-01-31T10:00:00-03:30
            2024-01-31T10:00:00+01:00[Europe/Berlin] | 2024-01-31T10:00:00+01:00
            2024-01-31 10:00:00 UTC                  | 2024-01-31T10:00:00Z
            2024-01-31 10:00:00 GMT+5:30             | 2024-01-31T10:00:00+05:30
            2024-01-31 24:00                         | 2024-02-01T00:00:00Z
            20240131T100000Z                         | 2024-01-31T10:00:00Z
            20240131T1005Z                           | 2024-01-31T10:05:00Z
            202401311005                             | 2024-01-31T10:05:00Z
            20240131100506                           | 2024-01-31T10:05:06Z
            2000000000                               | 2000000000
            2024-060T10:00:00                        | 2024-02-29T10:00:00Z
            2024-01-31_10-05-06                      | 2024-01-31T10:05:06Z
            2024-01-31 10:00:00 +0100 CET            | 2024-01-31T10:00:00+01:00
            2024-01-31T10:00:00−05:00                | 2024-01-31T10:00:00-05:00
            31-JAN-24 01.05.06.500000 PM             | 2024-01-31T13:05:06.5Z
            31/01/2024 10h05                         | 2024-01-31T10:05:00Z
            31.01.2024 10:05 Uhr                     | 2024-01-31T10:05:00Z
            02/2024                                  | 2024-02-01
            2024/1/31 9:05                           | 2024-01-31T09:05:00Z
            2024年1月31日                            | 2024-01-31
            2024-01                                  | 2024-01-01
            31.01.2024 10:00                         | 2024-01-31T10:00:00Z
            1/31/2024 12:30:00 AM                    | 2024-01-31T00:30:00Z
            1/31/24 12:30 p.m.                       | 2024-01-31T12:30:00Z
            11/25/84                                 | 1984-11-25
            31-JAN-24                                | 2024-01-31
            January 31st, 2024                       | 2024-01-31
            3. März 2024                             | 2024-03-03
            3 de agosto de 2024                      | 2024-08-03
            Wed, 31 Jan 2024 10:00:00 EST            | 2024-01-31T10:00:00-05:00
            Wed Jan 31 10:00:00 UTC 2024             | 2024-01-31T10:00:00Z
            31/Jan/2024:10:00:00 +0100               | 2024-01-31T10:00:00+01:00
            1906-04-18T13:12:21.25                   | 1906-04-18T13:12:21.25Z
            1680768370.000000001                     | 1680768370.000000001
            1126259462,42                            | 1126259462.42
            -1.5e3                                   | -1500
            10:00:01.5                               | 36001.5
            """)
    void aTimeIsReadExactly(String written, String meant) {
        assertThat(times(table(written))).isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-02-29",
                "2023-366",
                "2024-01-31 10.5",
                "2024-01-31 25:00",
                "2024-01-31 10:61",
                "2024-01-31 10:00 CST",
                "2024-01-31 13:00 PM",
                "2024-01-31 10:00:00:123",
                "2024-01-31 10:00.5",
                "31 Foo 2024",
                "Jan 31",
                "1500-01-01",
                "2016-12-31T23:59:60Z",
                "2024-01-31 10:00+25:00",
                "1706695200"
            })
    void whatIsNoTimeOrNotOfTheColumnsKindIsRefused(String written) {
        assertThat(refusal(table("2024-01-01", "2024-01-02", written))).contains("x.csv, line 4");
    }

    @Test
    void theOrderOfDayAndMonthIsDecidedByTheWholeFile() {
        String many = table("01/02/2024") + "02/02/2024;1\n".repeat(2000);
        assertThat(times(many + "13/02/2024;1\n")).startsWith("2024-02-01 2024-02-02");
        assertThat(times(many + "02/13/2024;1\n")).startsWith("2024-01-02 2024-02-02");
        assertThat(times(table("01/02/2024", "02/01/2024", "02/13/2024")))
                .isEqualTo("2024-01-02 2024-02-01 2024-02-13");
        assertThat(refusal(many)).contains("line 2", "'01/02/2024'", "--time-format day-first or --time-format month");
        assertThat(times(table("01/02/2024"), "format=month-first")).isEqualTo("2024-01-02");
        assertThat(refusal(table("13/02/2024", "02/14/2024"))).contains("line 3", "'13/02/2024' on line 2");
        assertThat(refusal(table("13/02/2024"), "format=month-first")).contains("line 2", "--time-format month-first");
        assertThat(times(table("01.02.2024"))).isEqualTo("2024-02-01");
        assertThat(notes(table("01.02.2024"))).singleElement().asString().contains("day-first");
    }

    @Test
    void oneFileOfAPairSettlesTheOther() {
        List<TableRecording> pair =
                openPair(file("x.csv", table("01/02/2024")), layout(), file("y.csv", table("01/13/2024")), layout());
        assertThat(pair.get(0).notes()).singleElement().asString().contains("month-first", "y.csv");
        assertThat(pair.stream().map(Reading::show)).containsExactly("2024-01-02=1.0", "2024-01-13=1.0");
    }

    @Test
    void twoDigitYearsAreNotMistakenForDays() {
        assertThat(times(table("29/04/21", "30/04/21"))).isEqualTo("2021-04-29 2021-04-30");
        assertThat(refusal(table("21-04-29", "21-04-30"))).contains("--time-format year-first");
        assertThat(times(table("21-04-29", "21-04-30"), "format=year-first")).isEqualTo("2021-04-29 2021-04-30");
        assertThat(times(table("12/31/99", "01/01/00", "01/02/62"))).isEqualTo("1962-01-02 1999-12-31 2000-01-01");
        assertThat(notes(table("01/22/62"))).singleElement().asString().contains("1950 to 2049");
        assertThat(refusal(table("12/31/49", "01/01/50"))).contains("century");
    }

    @Test
    void aPatternIsJavasOrStrftimes() {
        assertThat(times(table("01|02|84 10h05"), "format=dd|MM|yy HH'h'mm")).isEqualTo("1984-02-01T10:05:00Z");
        assertThat(times(table("1/2/2024 10:05:06.25"), "format=%d/%m/%Y %H:%M:%S.%f"))
                .isEqualTo("2024-02-01T10:05:06.25Z");
        assertThat(times(table("01/02/2024"), "format=DD/MM/YYYY")).isEqualTo("2024-02-01");
        assertThat(times(table("2024032"), "format=%Y%j")).isEqualTo("2024-02-01");
        assertThat(times(table("2024-02-01"), "format=dd/MM/yyyy")).isEqualTo("2024-02-01");
        assertThat(refusal(table("01/02/2024"), "format=dd/mm/yyyy")).contains("line 2", "MM is the month");
        assertThat(refusal(table("01/02/2024 10:00"), "format=dd/MM/yyyy hh:mm"))
                .contains("line 2");
        assertThat(refusal(table("30/02/2024"), "format=dd/MM/yyyy")).contains("line 2");
        assertThat(refusal(table("1"), "format=european")).contains("--time-format 'european'");
    }

    @Test
    void numbersHeadedAsDatesAreNotTakenForSeconds() {
        assertThat(times("Date,v\n20240131,1\n")).isEqualTo("2024-01-31");
        assertThat(times("time,v\n20240131,1\n")).isEqualTo("20240131");
        assertThat(notes("20240131,1.5\n")).singleElement().asString().contains("--time-format yyyyMMdd");
        assertThat(times("20240131,1.0\n", "format=yyyyMMdd")).isEqualTo("2024-01-31");
        assertThat(refusal("Date,v\n31012024,1\n")).contains("line 2", "ddMMyyyy", "--time-format number");
        assertThat(refusal("Date,v\n240131,1\n")).contains("line 2", "yyMMdd");
        assertThat(times("Date,v\n240131,1\n", "format=yyMMdd")).isEqualTo("2024-01-31");
        assertThat(notes("20241331,1.5\n")).isEmpty();
        assertThat(refusal("Date,v\n45322,1\n")).contains("line 2", "--time-format spreadsheet");
        assertThat(times("Date,v\n45322.416666667,1\n", "format=spreadsheet")).isEqualTo("2024-01-31T10:00:00Z");
        assertThat(times("Date,v\n45322,1\n", "format=number")).isEqualTo("45322");
        assertThat(refusal("time,v\n45322.416666667,1\n")).contains("line 2", "spreadsheet", "number");
        assertThat(times("time,v\n45322.416667,1\n")).isEqualTo("45322.416667");
    }

    @Test
    void aSmallerUnitTakesAnOption() {
        assertThat(refusal(table("1706695200000"))).contains("line 2", "--time-unit");
        assertThat(times(table("1706695200000"), "unit=MILLISECONDS")).isEqualTo("1706695200000");
        assertThat(notes("time_ms,v\n20,1\n")).singleElement().asString().contains("--time-unit");
    }

    @Test
    void aLargerUnitIsMentioned() {
        assertThat(notes("Time (min),v\n20,1\n")).singleElement().asString().contains("read as seconds", "--bin");
    }

    @Test
    void aZoneAppliesToTimesThatNameNone() {
        assertThat(times(table("2024-07-01 10:00", "2024-07-01T10:00Z"), "zone=Europe/Berlin"))
                .isEqualTo("2024-07-01T10:00:00+02:00 2024-07-01T10:00:00Z");
        assertThat(refusal(table("2024-03-31 02:30"), "zone=Europe/Berlin")).contains("line 2", "--zone +01:00");
    }

    @ParameterizedTest
    @CsvSource({
        "01:30 02:00 02:30 02:00 02:30 03:00, 01:30+2 02:00+2 02:30+2 02:00+1 02:30+1 03:00+1",
        "00:00 01:00 02:00 02:00 03:00 04:00, 00:00+2 01:00+2 02:00+2 02:00+1 03:00+1 04:00+1"
    })
    void theHourThatOccursTwiceFollowsTheOrderOfTheRows(String clocks, String meant) {
        List<String> rows = new ArrayList<>();
        for (String clock : clocks.split(" ")) {
            rows.add("2024-10-27 " + clock);
        }
        String expected = meant.replaceAll("(\\S+)\\+(\\d)", "2024-10-27T$1:00+0$2:00");
        assertThat(times(table(rows.toArray(String[]::new)), "zone=Europe/Berlin"))
                .isEqualTo(expected);
        Collections.reverse(rows);
        assertThat(times(table(rows.toArray(String[]::new)), "zone=Europe/Berlin"))
                .isEqualTo(expected);
        Collections.rotate(rows, 2);
        assertThat(refusal(table(rows.toArray(String[]::new)), "zone=Europe/Berlin"))
                .contains("occurs twice");
    }

    @Test
    void timesOfDayThatPassMidnightAreRefused() {
        assertThat(refusal(table("23:59:58", "23:59:59", "00:00:00"))).contains("line 4", "midnight");
    }
}
