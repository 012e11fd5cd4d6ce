package io.coincide.files.table;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.files.RecordingFiles;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManyStreamsTest extends Reading {
    private static final String WIDE = "record,time,a,b,remark,c\n1,5,1,2,x,3\n2,6,4,,y,6\n";
    private static final String LONG = "time,station,value\n1,S10,1\n1,S2,2\n3,S2,4\n2,S2,3\n2,S10,5\n";

    @Test
    void severalColumnsAreChosenByAListUnlessItIsAHeading() {
        assertThat(streams(WIDE, "value=c,a")).containsExactly(entry("c", "5=3.0 6=6.0"), entry("a", "5=1.0 6=4.0"));
        assertThat(streams("time,a,b,\"a,b\"\n1,2,3,4\n", "value=a,b")).containsExactly(entry("x", "1=4.0"));
        assertThat(streams(WIDE, "channels=c,[ab]").keySet()).containsExactly("c", "a", "b");
        assertThatThrownBy(() -> streams(WIDE, "channels=a,z")).hasMessageContaining("'z' fits no stream");
    }

    @Test
    void aWideTableGivesAllItsColumnsOfValues() {
        assertThat(streams(WIDE, "unchosen=TAKE_ALL").keySet()).containsExactly("a", "b", "c");
        assertThat(streams(WIDE.replace("record", "Unnamed: 0"), "unchosen=TAKE_ALL"))
                .containsOnlyKeys("a", "b", "c");
        assertThat(streams("5,1\n3,2\n4,0\n", "unchosen=TAKE_ALL", "delimiter=,"))
                .containsExactly(entry("column1", "#0=5.0 #1=3.0 #2=4.0"), entry("column2", "#0=1.0 #1=2.0 #2=0.0"));
    }

    @Test
    void aLongTableGivesAStreamForEachName() {
        assertThat(streams(LONG, "stream=station"))
                .containsExactly(entry("S2", "1=2.0 2=3.0 3=4.0"), entry("S10", "1=1.0 2=5.0"));
        assertThat(streams(LONG + "3,S3,junk\n", "stream=station", "channels=S1*"))
                .containsOnlyKeys("S10");
        assertThat(streams("time,s,a,b\n1,N,2,3\n", "stream=s", "value=a,b"))
                .containsExactly(entry("N.a", "1=2.0"), entry("N.b", "1=3.0"));
        assertThat(streams("s,value\nA,1\nB,2\nA,3\n", "stream=s"))
                .containsExactly(entry("A", "#0=1.0 #1=3.0"), entry("B", "#0=2.0"));
        assertThat(refusal("time,s,a,b\n1,N,2,3\n2,N,2,3\n3,N,2,3\n", "stream=s"))
                .contains("--value-field");
        assertThat(notes(LONG)).anyMatch(note -> note.contains("--stream-field (such as column 'station')"));
    }

    @Test
    void aMisspeltNameAndAColumnWithoutNamesAreMentioned() {
        Path file = file("x.csv", "s,value\n" + "Oslo,1\n".repeat(20) + "Olso,1\n");
        List<TableRecording> both = open(Progress.NONE, new RecordingFiles.Input(file, layout("stream=s")));
        both.forEach(TableRecording::close);
        assertThat(both.get(0).notes()).singleElement().asString().contains("few rows name Olso;");
        assertThat(refusal("time,s,value\n1,,2\n2,,3\n", "stream=s")).contains("2 rows have no stream's name");
    }

    @Test
    void longTablesContinueEachOtherUnlessTheyCoverTheSameTime() {
        Path early = file("early.csv", "time,s,value\n1,A,1\n2,A,2\n1,B,3\n");
        Path late = file("late.csv", "s,time,value\nC,3,4\nA,3,5\n");
        assertThat(streams(List.of(late, early), "stream=s"))
                .containsExactly(entry("A", "1=1.0 2=2.0 3=5.0"), entry("C", "3=4.0"), entry("B", "1=3.0"));
        Path twin = file("twin.csv", "time,s,value\n1,A,7\n2,A,8\n");
        assertThat(streams(List.of(early, twin), "stream=s")).containsOnlyKeys("early.A", "B", "twin.A");
    }

    @Test
    void theLimitOnStreamsIsStated() {
        String rows = IntStream.range(0, StreamIndex.MAX_STREAMS)
                .mapToObj(i -> "1,s" + i + ",2\n")
                .collect(Collectors.joining());
        assertThat(streams("time,s,value\n" + rows, "stream=s")).hasSize(500);
        assertThat(refusal("time,s,value\n" + rows + "1,more,2\n", "stream=s"))
                .contains("line 502", "500", "--channels");
    }

    @Test
    void streamsOfOneLargeTableAreReadOnThreadsOfTheirOwn() {
        int rows = ExternalSort.RUN_LENGTH / 2;
        String text = IntStream.range(0, rows)
                .mapToObj(i -> i + "," + i + "," + (i + 1) + "," + (i + 2) + "\n")
                .collect(Collectors.joining("", "tick,a,b,c\n", ""));
        List<TableRecording> all =
                open(Progress.NONE, new RecordingFiles.Input(file("x.csv", text), layout("value=a,b,c")));
        IntStream.range(0, 3).parallel().forEach(column -> {
            try (TableRecording stream = all.get(column)) {
                for (int i = 0; i < rows - 1; i++) {
                    assertThat(stream.next()).isEqualTo(Sample.at(i, i + column));
                }
                assertThat(stream.next().closes()).isTrue();
            }
        });
    }

    @Test
    void namesThatRepeatTakeOnTheirFolderOrFile() {
        String one = "time,v\n1,2\n";
        List<Path> files = List.of(file("north/z.csv", one), file("south/z.csv", one), file("south/e.csv", one));
        assertThat(streams(files).keySet()).containsExactly("north/z", "south/z", "e");
        assertThat(streams(files, "channels=z").keySet()).containsExactly("north/z", "south/z");
        assertThat(streams(List.of(files.get(0), files.get(0))).keySet()).containsExactly("z", "z#2");
        assertThat(streams(List.of(file("p.csv", WIDE), file("q.csv", WIDE)), "value=a,b")
                        .keySet())
                .containsExactly("p.a", "p.b", "q.a", "q.b");
    }

    @Test
    void whatOneFileProvesSettlesAllOthersUnlessAnotherProvesOtherwise() {
        Path open = file("a.csv", "t,v\n01/02/2024,1\n");
        Path dayFirst = file("c.csv", "t,v\n13/02/2024,1\n");
        assertThat(streams(List.of(open, file("b.csv", "t,v\n03/02/2024,1\n"), dayFirst))
                        .values())
                .containsExactly("2024-02-01=1.0", "2024-02-03=1.0", "2024-02-13=1.0");
        assertThatThrownBy(() -> streams(List.of(open, dayFirst, file("d.csv", "t,v\n02/13/2024,1\n"))))
                .hasMessageContaining("--time-format");
    }

    @Test
    void aRecordsOwnStreamAndRateCountWhereWaveformsDo() {
        String record = "{\"stream\":\"A\",\"time\":10,\"rate\":4,\"values\":[1,2]}";
        assertThat(streams(record, "waveforms=")).containsExactly(entry("A", "10=1.0 10.25=2.0"));
        assertThat(refusal(record)).contains("--rate");
        assertThat(read("tick,time,value\n2,0.5,7\n", "waveforms=")).isEqualTo("0.5=7.0");
    }
}
