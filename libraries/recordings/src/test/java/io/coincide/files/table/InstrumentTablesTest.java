package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The layouts that instruments and exports use. */
class InstrumentTablesTest extends Reading {
    private static final String OBSERVATORY = """
             Format                 IAGA-2002                                    |
             Data Interval Type     spot 1-minute (00:00-00:01)                  |
             # a remark                                                          |
            DATE       TIME         DOY     ABCX      ABCY      ABCZ      ABCF   |
            2021-03-04 05:06:00.000 063     17000.25    310.50  45000.00  88888.00
            2021-03-04 05:07:00.000 063     99999.00    311.50  45001.00  88888.00
            """;

    private String values(String text, String... options) {
        return read(text, options).replaceAll("\\S*=", "");
    }

    @Test
    void aGapCodeIsMissingIfTheUserSaysSoAndIsMentionedOtherwise() {
        String text = "t,v\n1,20.5\n2,-9999.00\n3,21.5\n";
        assertThat(values(text)).isEqualTo("20.5 -9999.0 21.5");
        assertThat(notes(text)).singleElement().asString().contains("--missing-values=-9999");
        assertThat(values(text + "4,ERR\n", "missing=ERR,-9999")).isEqualTo("20.5 NaN 21.5 NaN");
        assertThat(notes(text, "missing=-9999")).isEmpty();
        assertThat(notes("t,v\n1,990\n2,999\n3,1013\n")).isEmpty();
    }

    @Test
    void anObservatorysFileNeedsNoOptionForItsHeaderOrItsCodes() {
        assertThat(read(OBSERVATORY, "value=ABCX")).isEqualTo("2021-03-04T05:06:00Z=17000.25 2021-03-04T05:07:00Z=NaN");
        assertThat(values(OBSERVATORY, "value=ABCY", "time=DATE")).isEqualTo("310.5 311.5");
        assertThat(streams(OBSERVATORY, "unchosen=TAKE_ALL")).containsOnlyKeys("ABCX", "ABCY", "ABCZ");
    }

    @Test
    void columnsAreNumberedAsAPersonCountsThemWithANote() {
        assertThat(values(OBSERVATORY, "value=5")).isEqualTo("310.5 311.5");
        assertThat(notes(OBSERVATORY, "value=5")).anyMatch(note -> note.contains("column 5 is 'ABCY'"));
        assertThat(refusal(OBSERVATORY)).contains("1 'DATE TIME', 3 'DOY', 4 'ABCX'");
        assertThat(values("2021-03-04 05:06:00 7 8\n", "value=3")).isEqualTo("7.0");
    }

    @Test
    void aDateAndItsClockStayOneColumnWhereTheFileOrTheUserCountsThemSo() {
        assertThat(values("time a b\n2021-03-04 05:06:00 7 8\n", "value=3")).isEqualTo("8.0");
        assertThat(values("\"2021-03-04 05:06:00\" 7 8\n", "value=3")).isEqualTo("8.0");
        Path file = file("both.txt", "2021-03-04 05:06:00 7 8\n");
        assertThat(openPair(file, layout("value=2"), file, layout("value=3")).stream()
                        .map(Reading::show))
                .containsExactly("2021-03-04T05:06:00Z=7.0", "2021-03-04T05:06:00Z=8.0");
    }

    @Test
    void aHeaderInACommentIsFoundAboveALoggersOwnLines() {
        String text = """
                ## PC_date PC_time Event Board_time[ms] Peak[mV] Unit
                ########
                Logger: north
                2019-02-03 08:00:00.25 1 17 40.5 N
                2019-02-03 08:00:00.75 2 517 12.5 N
                """;
        assertThat(read(text, "value=Peak[mV]")).isEqualTo("2019-02-03T08:00:00.25Z=40.5 2019-02-03T08:00:00.75Z=12.5");
        assertThat(values(text, "value=5")).isEqualTo("40.5 12.5");
    }

    @Test
    void aSecondColumnMayCarryTheFractionOfTheTime() {
        String text = "100\t250000000\t5\n100\t750000001\t6\n101\t7\t7\n";
        assertThat(notes(text, "time=1", "value=3")).singleElement().asString().contains("--fraction-field");
        assertThat(read(text, "time=1", "fraction=2")).isEqualTo("100.25=5.0 100.750000001=6.0 101.000000007=7.0");
        assertThat(read("sec,usec,v\n1,250,5\n", "fraction=usec")).isEqualTo("1.00025=5.0");
        assertThat(read("t,f,v\n1,250,5\n", "fraction=f:ms")).isEqualTo("1.25=5.0");
        assertThat(refusal("t,f,v\n1,250,5\n", "fraction=f")).contains("--fraction-field f:us");
        assertThat(refusal(text, "time=1", "fraction=2:us")).contains("line 1", "no fraction of a second");
    }

    @Test
    void aDigitisersChannelsAreListsOfEventsToTheNanosecond() {
        String text = "BOARD;CH;TIMETAG;E;ES\n0;0;2000400;50;30\n0;1;2003600;51;31\n0;0;7000000;70;40\n";
        assertThat(streams(text, "stream=CH", "unit=PICOSECONDS"))
                .isEqualTo(Map.of("0", "2000000=1.0 7000000=1.0", "1", "2004000=1.0"));
        assertThat(values(text, "unchosen=COUNT_ROWS")).isEqualTo("1.0 1.0 1.0");
    }

    @Test
    void secondsOfTheDayAreNoSpreadsheetsDays() {
        assertThat(read("time\n61000.123456789\n")).isEqualTo("61000.123456789=1.0");
    }

    @Test
    void theColumnHeadedAsTheTimeWinsOverTheTimeOfAMaximum() {
        String text = """
                "TOA5","Hill","CR300","7","Std","CPU:b","2","Hourly"
                "TIMESTAMP","RECORD","Wind","Wind_TMx"
                "TS","RN","m/s",""
                "","","Max","TMx"
                "2020-06-01 01:00:00",0,4.5,"2020-06-01 00:12:00"
                """;
        assertThat(read(text, "value=Wind")).isEqualTo("2020-06-01T01:00:00Z=4.5");
    }

    @Test
    void oneUnitThroughoutAColumnIsDroppedAndMixedUnitsAreRefused() {
        assertThat(values("t,v\n1,7.5%\n2,\n3,80%\n")).isEqualTo("7.5 NaN 80.0");
        assertThat(read("load\n7.5%\n80%\n")).isEqualTo("#0=7.5 #1=80.0");
        assertThat(values("t;v\n1;-3,5 °C\n")).isEqualTo("-3.5");
        assertThat(notes("t,v\n1,9 m/s\n")).singleElement().asString().contains("'m/s'", "column 'v'");
        assertThat(refusal("t,v\n1,900 ms\n2,1.1 s\n")).contains("line 3", "'1.1 s'", "'900 ms' on line 2");
        assertThat(refusal("t,v\n1,9\n2,11k\n")).contains("line 3", "'11k'");
    }

    @Test
    void totalsBelowATableAreSkippedAloud() {
        String text = "n,a,b\n1,2,3\n2,4,5\nTotal,6,8\nAverage:,3,4\n";
        assertThat(read(text, "value=b")).isEqualTo("1=3.0 2=5.0");
        assertThat(notes(text, "value=b")).anyMatch(note -> note.contains("line 4 ('Total')"));
        assertThat(streams("zone,time,value\nEast,1,2\nTotal,1,3\n", "stream=zone"))
                .containsOnlyKeys("East", "Total");
    }

    @Test
    void oneColumnThatRisesAtRandomListsEventsWhereValuesWouldBeOfNoUse() {
        String hits = "0.1\n0.3\n0.6\n1.0\n1.5\n2.1\n2.8\n3.6\n";
        assertThat(read(hits)).startsWith("#0=0.1");
        assertThat(read(hits, "needsTimes=")).startsWith("0.1=1.0 0.3=1.0");
        assertThat(read("1\n2\n3\n4\n5\n6\n7\n8\n", "needsTimes=")).startsWith("#0=1.0");
    }

    @Test
    void rLeavesOutTheHeadingOfItsRowNames() {
        String dated = "\"date\",\"lux\"\n\"7\",\"2021-03-04 05:06:00\",4.5\n\"9\",\"2021-03-04 05:07:00\",5\n";
        String rows = "2021-03-04T05:06:00Z=4.5 2021-03-04T05:07:00Z=5.0";
        for (String text : List.of(
                dated,
                dated.replace(',', ' '),
                dated.replace("\"", ""),
                dated.replace("\n", ",\n"),
                "A title\n\n" + dated)) {
            assertThat(streams(text, "unchosen=TAKE_ALL").values()).as(text).containsExactly(rows);
        }
        assertThat(streams(dated.replace("\n", ",\n").replace("lux\",", "lux\",\"none\""), "value=lux")
                        .values())
                .containsExactly(rows);
        assertThat(notes(dated, "value=lux")).anyMatch(note -> note.contains("rows' names"));
        assertThat(streams("\"a\" \"b\"\n\"2021-03-04\" 1 2\n\"2021-03-05\" 3 4\n", "unchosen=TAKE_ALL"))
                .containsEntry("b", "2021-03-04=2.0 2021-03-05=4.0");
        assertThat(values("a\tb\n1\t5\t6\n2\t7\t8\n3\t9\t4\n", "value=a")).isEqualTo("5.0 7.0 9.0");
    }

    @Test
    void aShortHeaderAloneProvesNoRowNames() {
        for (String text : List.of(
                "time,value\n1,0,5\n2,1,5\n3,2,5\n",
                "time\tvalue\n1\t4\t5\n2\t6\t7\n3\t8\t9\n",
                "\"date\",\"lux\"\n\"2021-03-04\",4,5\n\"2021-03-05\",5,5\n")) {
            assertThat(refusal(text)).as(text).contains("3 cells where the table has 2");
        }
    }

    @Test
    void yearMonthDayAndSoOnAreOneTime() {
        String logger = "% YYYY MM DD HH MM SS a b\n2021 03 04 05 06 00 1.5 7\n2021 03 04 05 06 10 2.5 8\n";
        assertThat(streams(logger, "unchosen=TAKE_ALL"))
                .containsOnlyKeys("a", "b")
                .containsEntry("b", "2021-03-04T05:06:00Z=7.0 2021-03-04T05:06:10Z=8.0");
        assertThat(read("Day,Month,Year,Hour,rain\n4,3,2021,5,0\n4,3,2021,NA,1\n4,3,2021,17,2\n", "zone=+01:00"))
                .isEqualTo("2021-03-04T05:00:00+01:00=0.0 2021-03-04T17:00:00+01:00=2.0");
        assertThat(read("year,month,day,hour,min,sec\n2021.0,3.0,4.0,5.0,6.0,7.25\n"))
                .isEqualTo("2021-03-04T05:06:07.25Z=1.0");
        assertThat(streams("year,month,day,hour,min,max\n2021,3,4,5,6,7\n", "unchosen=TAKE_ALL"))
                .containsOnlyKeys("min", "max");
        assertThat(read("a,b,c,v\n4,3,2021,9\n", "time=c,b,1")).isEqualTo("2021-03-04=9.0");
        assertThat(read("time,year,month,day,value\n7,2021,3,4,9\n")).isEqualTo("7=9.0");
        assertThat(refusal("year,month,day,v\n2021,2,28,1\n2021,2,30,2\n")).contains("line 3", "2021-02-30");
    }

    @Test
    void secondsMayLackTheZeroBeforeThePointAsFortranWritesThem() {
        String table = "year,month,day,hour,min,sec,v\n2021,3,4,5,6,.00,1\n2021,3,4,5,6,.25,2\n2021,3,4,5,6,7.,3\n";
        String times = "2021-03-04T05:06:00Z=1.0 2021-03-04T05:06:00.25Z=2.0 2021-03-04T05:06:07Z=3.0";
        assertThat(read(table)).isEqualTo(times);
        assertThat(read(table, "time=1,2,3,4,5,6")).isEqualTo(times);
    }

    @Test
    void withoutHeadingsASmallValueIsNoPartOfTheTime() {
        assertThat(read("2021 3 4 5\n2021 3 5 0\n2021 3 6 12\n"))
                .isEqualTo("2021-03-04=5.0 2021-03-05=0.0 2021-03-06=12.0");
        String minutes = "2021 3 4 5 6 20.5\n2021 3 4 5 7 21.5\n";
        assertThat(read(minutes)).isEqualTo("2021-03-04T05:06:00Z=20.5 2021-03-04T05:07:00Z=21.5");
        assertThat(notes(minutes)).singleElement().asString().contains("5 columns from column 1 on");
        assertThat(streams("1900 3 4\n1800 2 9\n2000 7 1\n", "unchosen=TAKE_ALL"))
                .hasSize(3);
    }

    @Test
    void aFewLongRowsAreSeries() {
        String times = IntStream.range(0, 30).mapToObj(i -> "" + i / 2.0).collect(Collectors.joining(" ", "", "\n"));
        String levels = "7 8 ".repeat(15) + "\n";
        assertThat(read(times + levels)).startsWith("0=7.0 0.5=8.0 1=7.0").endsWith(" 14.5=8.0");
        assertThat(notes(times + levels)).anyMatch(note -> note.contains("each row is read as a column"));
        assertThat(read(levels.replace(' ', ';'))).startsWith("#0=7.0 #1=8.0").endsWith("#29=8.0");
        assertThat(refusal(times + "7 8\n" + levels)).contains("line 2", "2 of the table's 30 cells");
    }
}
