package io.coincide.files.source;

import java.io.IOException;
import java.util.zip.GZIPInputStream;

/** Undoes gzip, up to a limit that no recording reaches but a file made to fill the disk soon does. */
final class Unpacking extends GZIPInputStream {
    private static final int FREE_MEGABYTES = 256;
    private static final int MAX_RATIO = 200;

    private final FileSlice packed;
    private long unpacked;

    Unpacking(FileSlice packed, int buffer) throws IOException {
        super(packed, buffer);
        this.packed = packed;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        unpacked += Math.max(count, 0);
        if (unpacked > (long) FREE_MEGABYTES << 20 && unpacked > MAX_RATIO * packed.tell()) {
            throw new IOException("it unpacks to more than " + FREE_MEGABYTES + " MB and " + MAX_RATIO
                    + " times its size, which is the limit; if that is right, unpack it first");
        }
        return count;
    }
}
