package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextLayoutTest extends Reading {
    private static final String CLEAN = "1=1234.5 2=-0.25 3=7.0";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,value\n1,1234.5\n2,-0.25\n3,7\n",
                "time,value\r\n1,1234.5\r2,-0.25\n3,7",
                "1,1234.5\n2,-0.25\n3,7\n",
                "Zeit;Größe\n1;1.234,5\n2;-0,25\n3;7\n",
                "1;1234,5\n2;-0,25\n3;7\n",
                "时间\t值\n1\t1 234,5\n2\t\u22120,25\n3\t７\n",
                "a|b\n1|1'234.5\n2|(0.25)\n3|7\n",
                "  time   value\n  1   1234.5\n  2    -0.25\n  3        7\n",
                "time (s) level (mV)\n1 1234,5\n2 -0,25\n3 7\n",
                "1 1234,5\n2 -0,25\n3 7\n",
                "time\t\tvalue\n1\t\t1234.5\n2\t-0.25\n3\t\t\t7\n",
                "\"time\",\"value\"\n\"1\",\"1,234.5\"\n\"2\",\"0.25-\"\n\"3\",\"$7\"\n",
                "\"time\", \"value\"\n\"1\", \"1234,5\"\n\"2\", \"-0,25\"\n\"3\", \"7\"\n",
                "time,\"level\n(mV)\"\n1,1.2345D+03\n2,-2.5E-1\n3,+7.\n",
                "# a \"remark, \"unclosed\ntime,value\n1,1234.5 # first\n% more\n2,-0.25\n// more\n3,7\n",
                "# time value\n1.0e+00 1.2345e+03\n2.0e+00 -2.5e-01\n3.0e+00 7.0e+00\n",
                "Run 12, 2024\n\ntime,value\n\n1,1234.5\n,\n2,-0.25\n  \n3,7\n,\n\n\u001a",
                "Station 4\n1,1234.5\n2,-0.25\n3,7\n",
                "Exported,2024-01-31\nRate,100\nGain,2\nUnits,mV\ntime,value\ns,mV\n1,1234.5\n2,-0.25\n3,7\n",
                "sep=;\ntime;value;\n1;1234.5;\n2;-0.25;\n3;7;\n",
                "```csv\ntime,value\n1,1234.5\n2,-0.25\n3,7\n```\n",
                "time,value\n1,1234.5\n\ufefftime,value\n2,-0.25\n3,7\n",
                ",0\n1,1234.5\n2,-0.25\n3,7\n",
                "time,101\n1,1234.5\n2,-0.25\n3,7\n",
                "VALUE , Time\n1234.5,1\n-0.25,2\n7,3\n",
                "time,value,remark\n1,1234.5,\"two\nlines\"\n2,-0.25,a;b 12345\n3,7\n",
                "time,value\n3,7\n1,1234.5\n2,-0.25\n"
            })
    void theSameTableGivesTheSameSamplesHoweverItIsSaved(String text) {
        assertThat(read(text)).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void encodingsAreRecognised(String name) {
        Charset charset = Charset.forName(name);
        String text = "Zeit;Größe €;x\r\n1;1\u00a0234,5;0\r\n2;-0,25;0\r\n3;7;0\r\n";
        if (name.startsWith("UTF")) {
            assertThat(read(("\ufeff" + text).getBytes(charset), "value=größe €"))
                    .isEqualTo(CLEAN);
        }
        if (!name.startsWith("UTF-32")) {
            assertThat(read(text.getBytes(charset), "value=größe €")).isEqualTo(CLEAN);
        }
    }

    @Test
    void anotherCodePageTakesAnOption() {
        byte[] bytes = "время,уровень,x\n1,2.5,0\n".getBytes(Charset.forName("KOI8-R"));
        assertThat(read(bytes, "value=уровень", "encoding=KOI8-R")).isEqualTo("1=2.5");
        assertThat(read("\ufefftime,v\n1,2.5\n".getBytes(UTF_8), "time=time", "encoding=KOI8-R"))
                .isEqualTo("1=2.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "n/a", "NaN", "null", "None", "-", "#N/A", "#DIV/0!", "-inf", "1e71", "\"\""})
    void missingValuesAreNotANumber(String marker) {
        assertThat(read("time,value\n1," + marker + "\n2,5\n")).isEqualTo("1=NaN 2=5.0");
        assertThat(read("1 " + marker + "\n2 5\n3 6\n")).isEqualTo("1=NaN 2=5.0 3=6.0");
        assertThat(read("value,time\n" + marker + ",1\n5,2\n")).isEqualTo("1=NaN 2=5.0");
    }

    @Test
    void aBlankRowInOneColumnIsSkippedAloudAndAnEmptyCellKeepsItsPlace() {
        assertThat(read("v\n1\n\"\"\nNA\n4\n")).isEqualTo("#0=1.0 #1=NaN #2=NaN #3=4.0");
        assertThat(read("v\n" + "NA\n".repeat(600) + "2\n"))
                .startsWith("#0=NaN")
                .endsWith("#600=2.0");
        assertThat(read("NA\n2\n")).isEqualTo("#0=NaN #1=2.0");
        assertThat(read("v\n1\n\n3\n")).isEqualTo("#0=1.0 #1=3.0");
        assertThat(notes("v\n1\n\n3\n")).singleElement().asString().contains("line 3", "NA");
        assertThat(notes("v\n\n1\n# remark\n3\n\n")).isEmpty();
    }

    @Test
    void whatIsSkippedIsMentioned() {
        assertThat(notes("Run 7\ntime,value\n1,2.5\n"))
                .singleElement()
                .asString()
                .contains("x.csv", "line 1", "Run 7");
        assertThat(notes("time,value\n1,2.5\n,3\n2,1\n"))
                .singleElement()
                .asString()
                .contains("line 3", "no time");
        assertThat(notes("1x\n2\n3\n")).singleElement().asString().contains("line 1", "header");
        assertThat(notes("# remark\ntime,value\n2,2.5\n1,3\n")).isEmpty();
    }

    @Test
    void aBrokenRowIsRefusedWhereverItStands() {
        assertThat(refusal("time,value\n1,abc\n2,3\n3,4\n")).contains("x.csv, line 2", "'abc'");
        assertThat(refusal("time,value\nabc,1\n2,3\n3,4\n")).contains("line 2", "'abc'");
        assertThat(refusal("1,abc\n2,3.5\n3,4.5\n")).contains("line 1", "'abc'");
        assertThat(refusal("2023-02-30,1\n2023-03-01,3\n2023-03-02,4\n")).contains("line 1", "2023-02-30");
        assertThat(refusal("value\nabout 1.5\n2\n3\n")).contains("line 2", "'about 1.5'");
        assertThat(refusal("time,value\n1,2\n2,3\nTotal,5\n3,4\n")).contains("line 4", "'Total'");
        assertThat(refusal("time,value\n1,2\n2,3\n3")).contains("line 4", "1 of the table's 2");
        assertThat(refusal("time a b\n1 2 3\n2 3\n3 4 5\n", "value=a")).contains("line 3", "2 of the table's 3");
        assertThat(refusal("time,value\n1,2\n2,\u001b[2J\n"))
                .doesNotContain("\u001b")
                .contains("line 3");
    }

    @Test
    void cellsThatHaveShiftedAreRefused() {
        assertThat(refusal("time,value\n1,5\n2,1,234.5\n3,7\n")).contains("line 3", "3 cells");
        assertThat(refusal("time,value\n1,5,5\n2,1,25\n3,7,5\n")).contains("line 2", "3 cells");
        assertThat(refusal("t,level\n1,5,5\n2,1,25\n3,7,5\n", "value=2")).contains("line 2", "3 cells");
        assertThat(refusal("time,value,remark\n1,5,\"oops\n2,6,\n3,7,x\n")).contains("line 2", "quote");
    }

    @Test
    void oneNumberOrTwoColumnsIsDecidedByTheHeaderOrAsked() {
        assertThat(read("level\n0,5\n-1,25\n0,75\n")).isEqualTo("#0=0.5 #1=-1.25 #2=0.75");
        assertThat(read("0,5\n1,25\n2,75\n")).isEqualTo("0=5.0 1=25.0 2=75.0");
        assertThat(read("tick,value\n0,5\n1,25\n", "mark=,")).isEqualTo("#0=5.0 #1=25.0");
        assertThat(refusal("t,v\n1,2\n2,3\n3")).contains("one number or two");
        assertThat(refusal("Level, mV\n0,5\n1,25\n0,75\n1,5\n")).contains("one number or two");
        assertThat(read("Level, mV\n0,5\n1,25\n", "mark=,")).isEqualTo("#0=0.5 #1=1.25");
        String bare = "0,5\n1,25\n0,75\n";
        assertThat(refusal(bare)).contains("line 1", "--decimal-mark", "--delimiter");
        assertThat(read(bare, "mark=,")).isEqualTo("#0=0.5 #1=1.25 #2=0.75");
        assertThat(read(bare, "delimiter=,")).isEqualTo("0=5.0 0=75.0 1=25.0");
        assertThat(read("Readings, north\nlevel\n0,5\n-1,25\n0,75\n")).isEqualTo("#0=0.5 #1=-1.25 #2=0.75");
        assertThat(refusal("Counts\n0,5\n1,25\n2,75\n")).contains("one number or two");
        assertThat(refusal("Counts\n1 500\n2 250\n3 750\n")).contains("one number or two");
    }

    @Test
    void theDecimalMarkIsLearnedFromTheWholeColumn() {
        assertThat(read("t\tv\n1\t1,234\n2\t0,5\n")).isEqualTo("1=1.234 2=0.5");
        assertThat(read("t\tv\n1\t1,234\n2\t0.5\n")).isEqualTo("1=1234.0 2=0.5");
        assertThat(read("t;v\n1;1.234\n2;1.234.567\n")).isEqualTo("1=1234.0 2=1234567.0");
        assertThat(read("t\tv\n0,5\t1,234\n")).isEqualTo("0.5=1.234");
        assertThat(read("t,v\n1,1.234\n2,987\n")).isEqualTo("1=1.234 2=987.0");
        assertThat(read("t;v\n1;1,234\n")).isEqualTo("1=1.234");
        assertThat(notes("t;v\n1;1,234\n")).singleElement().asString().contains("--decimal-mark '.'");
    }

    @Test
    void aDecimalMarkInDoubtIsAsked() {
        assertThat(refusal("t,v\n1,987\n2,\"1,234\"\n")).contains("line 3", "'1,234'", "--decimal-mark");
        assertThat(refusal("t;v\n1;987\n2;1.234\n")).contains("line 3", "'1.234'", "--decimal-mark");
        assertThat(refusal("t\tv\n1\t987\n2\t1.234\n")).contains("line 3", "'1.234'", "--decimal-mark");
        assertThat(read("t;v\n1;987\n2;1.234\n", "mark=,")).isEqualTo("1=987.0 2=1234.0");
        assertThat(refusal("t;v\n1;0.5\n2;0,5\n")).contains("line 3", "'0.5' on line 2");
    }

    @Test
    void blankRowsAreMissingValuesWhereThatMakesBothFilesEquallyLong() {
        String gaps = "v\n1\n\n\n4\n\n6\n";
        assertThat(beside(gaps, "1\n2\n3\n4\n5\n6\n")).isEqualTo("#0=1.0 #1=NaN #2=NaN #3=4.0 #4=NaN #5=6.0");
        assertThat(beside(gaps, "1\n\n3\n4\n5\n6\n")).endsWith("#5=6.0");
        assertThat(beside(gaps, "1\n2\n3\n")).isEqualTo("#0=1.0 #1=4.0 #2=6.0");
    }

    @Test
    void oneWholeNumberAmongManyWithThreeDigitsAfterACommaIsAsked() {
        String marked = "1;1,001\n2;1,002\n3;1,003\n4;1,004\n5;1,005\n6;1,006\n7;1,007\n8;1,008\n";
        assertThat(read(marked)).startsWith("1=1.001");
        assertThat(refusal(marked + "9;999\n")).contains("line 1", "--decimal-mark");
    }

    private String beside(String x, String y) {
        List<TableRecording> pair = openPair(file("x.csv", x), layout(), file("y.csv", y), layout());
        pair.get(1).close();
        return show(pair.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d,\"1,%03d\"", "%d;1,%03d", "%d;1.%03d", "%d\t1.%03d"})
    void manyWholeNumbersBelowAThousandShowThatAMarkDividesThousands(String row) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 8; i++) {
            text.append(2 * i).append(row.charAt(2)).append(990 + i).append('\n');
            text.append(String.format(Locale.ROOT, row, 2 * i + 1, i)).append('\n');
        }
        assertThat(read(text.toString())).startsWith("0=990.0 1=1000.0 2=991.0 3=1001.0");
        assertThat(notes(text.toString())).singleElement().asString().contains("as thousands", "--decimal-mark");
    }

    @Test
    void manyWideRowsBelowALongTitleAreNotTakenForSeries() {
        String row = "1.5" + ",2.5".repeat(12_000) + "\n";
        assertThat(read("a remark\n".repeat(15) + row.repeat(10), "tick=0", "value=2")
                        .split(" "))
                .hasSize(10)
                .allMatch(sample -> sample.endsWith("=2.5"));
    }
}
