package io.coincide.files;

import io.coincide.format.Field;
import io.coincide.model.Text;
import io.coincide.result.Score;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores as CSV: a pair's in the schema's order of fields, and a network's with two columns for each stream. */
public final class ScoreCsv {
    private ScoreCsv() {}

    public static String pairHeader() {
        return "tick,time,x,y,statistic,count,pairs,p,ready,detection,exact";
    }

    /** A name never starts its cell, so no spreadsheet takes it for a formula. */
    public static String networkHeader(List<String> streams) {
        return "tick,time,p,ready,detection"
                + streams.stream()
                        .flatMap(name -> Stream.of("value:" + name, "rank:" + name))
                        .map(Text::printable)
                        .map(cell -> cell.matches("[\\w.:-]*") ? "," + cell : ",\"" + cell.replace("\"", "\"\"") + "\"")
                        .collect(Collectors.joining());
    }

    public static CharSequence row(Score score) {
        StringBuilder row = new StringBuilder(160).append(score.tick());
        if (score instanceof Score.Pair s) {
            append(row, s.time(), s.x(), s.y(), s.statistic(), s.count(), s.pairs());
            append(row, s.p(), s.ready(), s.detection(), s.exact());
        } else {
            append(row, score.time(), score.p(), score.ready(), score.detection());
            score.streams().forEach(stream -> append(row, stream.value(), stream.rank()));
        }
        return row;
    }

    /** Doubles get the fewest digits that read back exactly. */
    private static void append(StringBuilder row, @Nullable Object... values) {
        for (Object value : values) {
            Object cell = value instanceof Double real ? Field.digits(real) : value;
            row.append(',').append(cell == null ? "" : cell);
        }
    }
}
