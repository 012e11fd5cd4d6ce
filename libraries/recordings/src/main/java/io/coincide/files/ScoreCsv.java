package io.coincide.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.coincide.model.Text;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.schemas.StreamRank;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Scores as CSV: a pair's in the schema's order of fields, and a network's with two columns for each stream. */
public final class ScoreCsv {
    private ScoreCsv() {}

    public static String pairHeader() {
        return Score.getClassSchema().getFields().stream()
                .map(Schema.Field::name)
                .collect(Collectors.joining(","));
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
        StringBuilder row = new StringBuilder(160).append(score.getTick());
        for (int field = 1; field < score.getSchema().getFields().size(); field++) {
            append(row, score.get(field));
        }
        return row;
    }

    public static CharSequence row(NetworkScore score) {
        StringBuilder row = new StringBuilder(160).append(score.getTick());
        append(row, score.getTime());
        append(row, score.getP());
        append(row, score.getReady());
        append(row, score.getDetection());
        for (StreamRank stream : score.getStreams()) {
            append(row, stream.getValue());
            append(row, stream.getRank());
        }
        return row;
    }

    /** Doubles get the fewest digits that read back exactly. */
    private static void append(StringBuilder row, @Nullable Object value) {
        row.append(',')
                .append(value instanceof Double real ? NumberOutput.toString(real, true) : value == null ? "" : value);
    }
}
