package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnRulesTest extends Reading {
    @Test
    void twoColumnsAreTimeAndValueUnlessTheFirstIsHeadedTick() {
        assertThat(read("when,what\n1.5,2\n")).isEqualTo("1.5=2.0");
        assertThat(read(" TICK ,what\n9007199254740993,2\n")).isEqualTo("#9007199254740993=2.0");
        assertThat(read("tick  signal level\n7  2.5\n")).isEqualTo("#7=2.5");
        assertThat(read("step,time\n1,0.5\n2,0.7\n")).isEqualTo("1=0.5 2=0.7");
        assertThat(read("price,day\n5,2024-01-31\n")).isEqualTo("2024-01-31=5.0");
        assertThat(read("value,remark\n1.5,checked\n0.5,\n")).isEqualTo("#0=1.5 #1=0.5");
        assertThat(read("value,sensor\n1.5,3\n0.5,3\n")).isEqualTo("0.5=3.0 1.5=3.0");
        assertThat(notes("value,sensor\n1.5,3\n0.5,3\n"))
                .singleElement()
                .asString()
                .contains("column 'value'", "--time-field");
        assertThat(refusal("tick,v\n1.5,2\n")).contains("line 2", "--time-field");
        assertThat(refusal("tick;v\n999;2\n1.001;2\n")).contains("line 3", "--decimal-mark ','");
        assertThat(read("tick;v\n999;2\n1.001;2\n", "mark=,")).isEqualTo("#999=2.0 #1001=2.0");
        assertThat(refusal("tick,v\n9223372036854775808,2\n")).contains("64 bits");
    }

    @Test
    void oneColumnIsValuesByRowOrEvents() {
        assertThat(read("level\n5\n3\n")).isEqualTo("#0=5.0 #1=3.0");
        assertThat(read("Time (s)\n2.032\n1.060\n")).isEqualTo("1.06=1.0 2.032=1.0");
        assertThat(read("spike_time\n1.5\n2.5\n")).isEqualTo("1.5=1.0 2.5=1.0");
        assertThat(read("response_time\n2\n1\n3\n")).isEqualTo("#0=2.0 #1=1.0 #2=3.0");
        assertThat(read("2024-01-31 10:00:00\n")).isEqualTo("2024-01-31T10:00:00Z=1.0");
        assertThat(read("tick\n4\n")).isEqualTo("#4=1.0");
        assertThat(read("4\n6\n", "time=1")).isEqualTo("4=1.0 6=1.0");
        assertThat(read("time\n4\n6\n", "value=time")).isEqualTo("#0=4.0 #1=6.0");
    }

    @Test
    void amongMoreColumnsTheValueIsNeverGuessed() {
        String prices = "Date, Open, Close\n01/31/24,5,6\n01/30/24,3,junk\n";
        assertThat(refusal(prices)).contains("--value-field", "1 'Date', 2 'Open', 3 'Close'");
        assertThat(read(prices, "value= open ")).isEqualTo("2024-01-30=3.0 2024-01-31=5.0");
        assertThat(read(prices, "value=2")).isEqualTo("2024-01-30=3.0 2024-01-31=5.0");
        assertThat(refusal(prices, "value=High")).contains("no column 'High'", "2 'Open'");
        assertThat(refusal(prices, "value=Höhe")).contains("no column 'Höhe'", "--encoding");
        assertThat(refusal("1,2.5,3\n2,4.5,6\n")).contains("2 (starts with '2.5')");
        assertThat(refusal("time,a,a\n1,2,3\n", "value=a")).contains("2 columns named 'a'");
        assertThat(read("time,a,A\n1,2,3\n", "value=A")).isEqualTo("1=3.0");
    }

    @Test
    void theDefaultFieldsNeedNoOption() {
        assertThat(read("tick,time,value\n2,0.5,7\n1,0.6,8\n")).isEqualTo("#1@0.6=8.0 #2@0.5=7.0");
        assertThat(read(",time,value\n0,0.5,7\n")).isEqualTo("0.5=7.0");
        assertThat(read("tick,time,value\n2,0.5,7\n", "time=time")).isEqualTo("0.5=7.0");
    }

    @Test
    void aTimeColumnThatIsNotEvidentIsAsked() {
        assertThat(refusal("a,b,c\n5,1,1\n3,2,2\n4,3,3\n", "value=c")).contains("--time-field", "1 'a'");
        assertThat(read("a,b,c\n5,1,1\n3,2,2\n", "value=c", "tick=0")).isEqualTo("#0=1.0 #1=2.0");
        assertThat(refusal("start,end,value\n2024-01-01,2024-01-02,1\n")).contains("several columns of times");
        assertThat(refusal("Date,Time,value\n2024-01-01,930,1\n")).contains("several columns of times");
    }

    @Test
    void aDateAndItsTimeOfDayMayStandApart() {
        String both = "2024-01-31T10:00:00Z=1.5";
        assertThat(read("Date,Time,level\n31/01/2024,10:00:00,1.5\n", "value=level"))
                .isEqualTo(both);
        assertThat(read("Date,Time,value\n31/01/2024,10:00,1.5\n", "time=Time")).isEqualTo(both);
        assertThat(read("date time level\n2024-01-31 10:00:00 1.5\n")).isEqualTo(both);
        assertThat(read("time level\n31 Jan 2024 10:00 AM 1.5\n")).isEqualTo(both);
        assertThat(read("2024-01-31 10:00:00 1.5\n")).isEqualTo(both);
    }

    @Test
    void oneFileMayHoldBothStreams() {
        assertThat(pair("time,a,b\n1,2,3\n2,,5\n")).containsExactly("1=2.0 2=NaN", "1=3.0 2=5.0");
        assertThat(pair("a,b\n1,3\n2,5\n")).containsExactly("#0=1.0 #1=2.0", "#0=3.0 #1=5.0");
        assertThat(pair("n,a,b\n1,2,3\n2,4,5\n")).containsExactly("1=2.0 2=4.0", "1=3.0 2=5.0");
    }

    private List<String> pair(String text) {
        Path file = file("both.csv", text);
        return openPair(file, layout("value=a"), file, layout("value=b")).stream()
                .map(Reading::show)
                .toList();
    }
}
