package io.coincide.files.table.parquet;

import io.coincide.files.source.FileSlice;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group. Memory follows the bytes that are there, and never a stated length. */
final class Pages implements PageReader {
    private static final int MAX_PAGE_MEGABYTES = 128;
    private static final int SNAPPY_WINDOW = 1 << 16;

    private final InputStream in;
    private final ColumnMetaData chunk;
    private @Nullable PageHeader peeked;

    Pages(FileSlice file, ColumnMetaData chunk) {
        long dictionary = chunk.getDictionary_page_offset();
        file.seek(dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset());
        this.in = new BufferedInputStream(file);
        this.chunk = chunk;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = Util.readPageHeader(in);
            if (!header.isSetDictionary_page_header()) {
                peeked = header;
                return null;
            }
            BytesInput bytes = unpack(body(header), 0, header.getUncompressed_page_size());
            int entries = header.getDictionary_page_header().getNum_values();
            if (entries > bytes.size()) {
                throw new IOException("a dictionary is shorter than it says");
            }
            return new DictionaryPage(
                    bytes, entries, encoding(header.getDictionary_page_header().getEncoding()));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = peeked == null ? Util.readPageHeader(in) : peeked;
                peeked = null;
                byte[] body = body(header);
                if (header.isSetData_page_header()) {
                    return first(header.getData_page_header(), body, header.getUncompressed_page_size());
                }
                if (header.isSetData_page_header_v2()) {
                    return second(header.getData_page_header_v2(), body, header.getUncompressed_page_size());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** The first version packs its levels with its values. */
    private DataPage first(DataPageHeader page, byte[] body, int size) throws IOException {
        return new DataPageV1(
                unpack(body, 0, size),
                page.getNum_values(),
                size,
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    private DataPage second(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
        int repetition = page.getRepetition_levels_byte_length();
        int levels = repetition + page.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetition),
                BytesInput.from(body, repetition, levels - repetition),
                encoding(page.getEncoding()),
                page.isIs_compressed() && size > levels
                        ? unpack(body, levels, size - levels)
                        : BytesInput.from(body, levels, body.length - levels),
                null);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private byte[] body(PageHeader header) throws IOException {
        if (Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size()) > MAX_PAGE_MEGABYTES << 20) {
            throw new IOException("a page is larger than the limit of " + MAX_PAGE_MEGABYTES + " MB");
        }
        byte[] body = in.readNBytes(header.getCompressed_page_size());
        CRC32 sum = new CRC32();
        sum.update(body);
        if (body.length < header.getCompressed_page_size()
                || (header.isSetCrc() && header.getCrc() != (int) sum.getValue())) {
            throw new IOException("a page is cut short or fails its checksum");
        }
        return body;
    }

    private BytesInput unpack(byte[] body, int from, int size) throws IOException {
        InputStream packed = new ByteArrayInputStream(body, from, body.length - from);
        try (InputStream plain = switch (chunk.getCodec()) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW);
            case GZIP -> new GZIPInputStream(packed);
            case ZSTD -> new ZstdCompressorInputStream(packed);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
            default -> throw new IOException(chunk.getCodec() + " is not read; use snappy, gzip, zstd or LZ4_RAW");
        }) {
            byte[] bytes = plain.readNBytes(size);
            if (bytes.length < size) {
                throw new IOException("a page is shorter than it says");
            }
            return BytesInput.from(bytes);
        }
    }
}
