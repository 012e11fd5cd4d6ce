package io.coincide.files.table.record;

import io.coincide.files.source.FileSlice;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.format.AvroPlan;
import io.coincide.format.AvroReader;
import io.coincide.format.Leniency;
import io.coincide.model.UnusableException;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.util.Arrays;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** The records of an Avro container file. */
public final class AvroRecords implements Records.Reader {
    public static final String MAGIC = "Obj\1";

    private final Source source;
    private final DataFileReader<Object> file;
    private final AvroReader reader = new AvroReader(Leniency.TABLE);
    private @Nullable AvroPlan plan;
    private long count;

    /** The records that the current block has yet to give. */
    private long left;

    AvroRecords(Source packed) {
        source = packed.unpacked();
        try {
            checkFrames(source.raw());
            file = new DataFileReader<>(source.raw(), new GenericDatumReader<>());
        } catch (IOException | RuntimeException e) {
            source.close();
            throw new UsageException(source.name() + ": " + damage(e) + ".", e);
        }
    }

    /**
     * Steps over the header and the blocks. Avro's reader allocates whatever a damaged length asks for, and takes a
     * file that ends within a block for one that ends before it.
     */
    private static void checkFrames(FileSlice bytes) throws IOException {
        BinaryDecoder in = DecoderFactory.get().directBinaryDecoder(bytes, null);
        bytes.seek(MAGIC.length());
        for (long entries = in.readMapStart(); entries > 0; entries = in.mapNext()) {
            for (long i = 0; i < 2 * entries; i++) {
                skip(bytes, in.readLong());
            }
        }
        byte[] marker = new byte[DataFileConstants.SYNC_SIZE];
        in.readFixed(marker);
        while (bytes.available() > 0) {
            long records = in.readLong();
            skip(bytes, in.readLong());
            if (records < 0 || !Arrays.equals(marker, bytes.readNBytes(marker.length))) {
                throw new IOException("a block does not end at byte " + bytes.tell());
            }
        }
    }

    private static void skip(FileSlice bytes, long length) throws IOException {
        if (length < 0 || length > bytes.available()) {
            throw new IOException("it ends within a block");
        }
        bytes.seek(bytes.tell() + length);
    }

    @Override
    public long read(Records into) throws IOException {
        if (left == 0 && !nextBlock()) {
            return 0;
        }
        count++;
        if (plan == null) {
            // The block is in memory already, so it bounds the arrays.
            plan = new AvroPlan(file.getSchema(), Cell.record(into, Integer.MAX_VALUE));
        }
        try {
            reader.next(plan);
            if (--left == 0) {
                reader.finish();
            }
        } catch (UnusableException e) {
            throw new BadRow(count, damage(e));
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadRow(count, "a date or time is out of range; check its logical type in the schema");
        }
        return count;
    }

    /** Avro unpacks the blocks, and the records in them are read as those on a topic are. */
    private boolean nextBlock() {
        try {
            if (!file.hasNext()) {
                return false;
            }
            left = file.getBlockCount();
            ByteBuffer block = file.nextBlock();
            reader.start(block.array(), block.arrayOffset() + block.position(), block.arrayOffset() + block.limit());
            return true;
        } catch (IOException | RuntimeException | NoClassDefFoundError e) {
            // The error comes of a codec that is not installed.
            throw new BadRow(count + 1, damage(e));
        }
    }

    private static String damage(Throwable cause) {

        return "the Avro data is cut short, damaged, or packed by other than deflate, snappy, bzip2 or zstandard"
                + BadRow.detail(cause) + "; write or copy the file again";
    }

    @Override
    public void close() throws IOException {
        try (source) {
            file.close();
        }
    }
}
