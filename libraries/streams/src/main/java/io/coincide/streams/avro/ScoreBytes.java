package io.coincide.streams.avro;

import io.coincide.result.Score;
import io.coincide.result.StreamRank;
import io.coincide.schemas.NetworkScore;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Writes a score in Avro's binary encoding, field by field. There is one for every tick, so it is worth doing without
 * the object of {@link AvroResults#of(Score)}, which would give the same bytes. The released schemas never change.
 */
public final class ScoreBytes {
    private ScoreBytes() {}

    public static Schema schemaOf(Score score) {
        return score instanceof Score.Pair ? io.coincide.schemas.Score.SCHEMA$ : NetworkScore.SCHEMA$;
    }

    public static void write(Score score, Encoder out) throws IOException {
        out.writeLong(score.tick());
        String time = score.time();
        out.writeIndex(branch(time));
        if (time != null) {
            out.writeString(time);
        }
        if (score instanceof Score.Pair pair) {
            out.writeDouble(pair.x());
            out.writeDouble(pair.y());
            out.writeDouble(pair.statistic());
            out.writeLong(pair.count());
            out.writeLong(pair.pairs());
            writeVerdict(score, out);
            out.writeBoolean(pair.exact());
        } else {
            writeVerdict(score, out);
            write(score.streams(), out);
        }
    }

    private static void writeVerdict(Score score, Encoder out) throws IOException {
        out.writeDouble(score.p());
        out.writeBoolean(score.ready());
        out.writeBoolean(score.detection());
    }

    private static void write(List<StreamRank> streams, Encoder out) throws IOException {
        out.writeArrayStart();
        out.setItemCount(streams.size());
        for (StreamRank stream : streams) {
            out.startItem();
            out.writeString(stream.name());
            Double value = stream.value();
            out.writeIndex(branch(value));
            if (value != null) {
                out.writeDouble(value);
            }
            write(stream.rank(), out);
            write(stream.outOf(), out);
            out.writeBoolean(stream.agreed());
            out.writeDouble(stream.tail());
        }
        out.writeArrayEnd();
    }

    private static void write(@Nullable Long number, Encoder out) throws IOException {
        out.writeIndex(branch(number));
        if (number != null) {
            out.writeLong(number);
        }
    }

    /** Each union has null first. */
    private static int branch(@Nullable Object value) {
        return value == null ? 0 : 1;
    }
}
