package io.coincide.files.waveform.hdf5;

import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Words;
import io.jhdf.Constants;
import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The bytes that jHDF asks for. Its own storage allocates whatever length a file names before it looks whether the file
 * has that much, and follows pointers that form a ring until the memory is full.
 *
 * <p>This rests on the internals of jHDF, and {@code JhdfUpgradeTest} fails if an upgrade changes them.
 */
final class HdfStorage extends HdfFileChannel {
    /** The most that one chunk or one structure may take. */
    static final long MAX_PIECE = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

    private final WaveFile file;

    private long allowance;
    private long requests;

    /** @param base where the signature is, from which addresses count */
    HdfStorage(WaveFile file, long base) {
        super(file.source().channel(), Superblock.readSuperblock(file.source().channel(), base));
        this.file = file;
        Superblock superblock = getSuperblock();
        if (superblock.getEndOfFileAddress() > file.size()) {
            throw file.cutShort("its header says that it has " + Words.count(superblock.getEndOfFileAddress(), "byte"));
        }
        if (superblock.getBaseAddressByte() != base) {
            throw new HdfException("the base address is wrong");
        }
        renew();
    }

    /** The library has a constructor for any storage, but keeps it private. The streams close the source. */
    HdfFile open() {
        try {
            Constructor<HdfFile> constructor = HdfFile.class.getDeclaredConstructor(HdfBackingStorage.class);
            constructor.setAccessible(true);
            return constructor.newInstance(this);
        } catch (ReflectiveOperationException e) {
            throw new HdfException("cannot open it", e);
        }
    }

    /** Starts a step. In one step a sound file is not read several times over, and only in small part. */
    void renew() {
        allowance = Math.min(8 * file.size() + (1 << 18), MAX_PIECE + (1 << 18));
    }

    /** How often the library has asked for bytes. */
    long requests() {
        return requests;
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return mapNoOffset(address + getUserBlockSize(), length);
    }

    /** A chunk that was never written has no address, and comes back empty. */
    @Override
    public ByteBuffer map(long address, long length) {
        return address == Constants.UNDEFINED_ADDRESS
                ? ByteBuffer.allocate(0)
                : mapNoOffset(address + getUserBlockSize(), length);
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        requests++;
        allowance -= length;
        if (address < 0 || length < 0 || length > file.size() - address || allowance < 0) {
            throw new HdfException("a length or an address is wrong");
        }
        return file.read(address, (int) length, ByteOrder.LITTLE_ENDIAN, "a structure");
    }

    @Override
    public long size() {
        return file.size();
    }
}
