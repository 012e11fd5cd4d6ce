package io.coincide.files.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.avro.file.SeekableInput;

/** A stretch of a file with a position of its own, so that many can read one channel. Closing leaves it open. */
public final class FileSlice extends InputStream implements SeekableInput {
    private final FileChannel channel;
    private final long end;
    private long position;

    public FileSlice(FileChannel channel, long start, long end) {
        this.channel = channel;
        this.position = start;
        this.end = end;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (position >= end) {
            return length == 0 ? 0 : -1;
        }
        int count = channel.read(ByteBuffer.wrap(bytes, offset, Math.min(length, available())), position);
        if (count < 0) {
            throw new IOException("it became shorter while it was being read");
        }
        position += count;
        return count;
    }

    @Override
    public int available() {
        return (int) Math.min(Math.max(end - position, 0), Integer.MAX_VALUE);
    }

    @Override
    public void seek(long to) {
        position = to;
    }

    @Override
    public long tell() {
        return position;
    }

    @Override
    public long length() {
        return end;
    }
}
