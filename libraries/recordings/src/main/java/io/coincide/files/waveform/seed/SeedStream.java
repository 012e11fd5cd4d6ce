package io.coincide.files.waveform.seed;

import io.coincide.files.source.Channels;
import io.coincide.files.waveform.trace.Label;
import io.coincide.format.NamedSample;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** miniSEED records one by one, as a pipe or a Kafka record brings them. Not thread-safe. */
public final class SeedStream {
    private final StreamBytes bytes;
    private final SeedHeaders headers;
    private final Channels chosen;
    private final Steim steim = new Steim();

    /** The length of the record that was read last; or -1 after a damaged header, which gives none. */
    private int behind;

    private int rank;

    public SeedStream(InputStream in) {
        this(in, Channels.of(List.of()));
    }

    public SeedStream(InputStream in, Channels chosen) {
        this.chosen = chosen;
        bytes = new StreamBytes(in);
        headers = new SeedHeaders(bytes);
    }

    /** Whether a record of data starts these bytes. */
    public static boolean recognises(byte[] head) {
        return SeedHeaders.recognises(head);
    }

    /**
     * The next block of a chosen channel, under the name that a file gives it, or null at the end. Records without a
     * waveform, such as logs, are passed over.
     *
     * @throws UnusableException if a record is damaged; the next call goes on behind it
     */
    public @Nullable NamedSample next() {
        while (advance()) {
            behind = -1;
            SeedRecord record = headers.read(bytes.position());
            behind = record == null ? bytes.count(bytes.position(), SeedHeaders.STEP) : record.length();
            if (record != null && record.isWaveform() && record.count() > 0) {
                Label label = record.label();
                rank = label.rank(chosen);
                if (rank >= 0) {
                    return new NamedSample(label.stream(), block(record));
                }
            }
        }
        return null;
    }

    /** The place of the pattern that chose the newest block. */
    public int rank() {
        return rank;
    }

    /** Moves to the next record, and returns whether there is one. */
    private boolean advance() {
        if (behind >= 0) {
            bytes.drop(behind);
            behind = 0;
            return bytes.count(bytes.position(), 1) > 0;
        }
        byte[] head = new byte[SeedHeaders.STEP];
        do {
            bytes.drop(bytes.count(bytes.position(), 1));
            if (bytes.count(bytes.position(), head.length) < head.length) {
                return false;
            }
            bytes.view(bytes.position(), head.length, ByteOrder.BIG_ENDIAN, "").get(head);
        } while (!recognises(head));
        return true;
    }

    private Sample block(SeedRecord record) {
        if (!record.isDecodable()) {
            throw UnusableException.unparseable(
                    record.label().stream() + " is " + record.format() + ", which is not read; send it as Steim 2");
        }
        try {
            SampleRate rate = SampleRate.of(record.hertz());
            double[] values = new double[record.count()];
            record.decode(steim, values, 0);
            return Sample.at(new Time(record.start(), Time.Notation.DATE_TIME, 0), rate, values);
        } catch (DataFormatException | IllegalArgumentException e) {
            throw bytes.damaged(bytes.position(), "the record cannot be decoded, as " + e.getMessage());
        }
    }
}
