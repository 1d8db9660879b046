package io.tributary.formats.parquet;

import io.tributary.formats.BadRecord;
import io.tributary.formats.InputFile;
import io.tributary.formats.bytes.Codec;
import io.tributary.formats.typed.TypedRecords;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one chunk, read one at a time. The library's interface has no checked exceptions, so {@link Fault} carries ours. */
final class Pages implements PageReader, Closeable {
    private final Footer.Chunk chunk;
    private final Storage storage;
    private final DataInputStream in;
    private @Nullable PageHeader ahead;

    /** A page is too large, or the storage has failed. */
    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Fault(Exception cause) {
            super(cause);
        }
    }

    /** Tells a failure of the storage from damage, which the library reports in the same way. */
    private static final class Storage extends FilterInputStream {
        @Nullable
        IOException failure;

        Storage(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            try {
                return super.read(into, from, length);
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }
    }

    Pages(InputFile input, Footer.Chunk chunk) throws IOException {
        this.chunk = chunk;
        this.storage = new Storage(input.openAt(chunk.start()));
        this.in = new DataInputStream(new BufferedInputStream(storage));
    }

    @Override
    public long getTotalValueCount() {
        return chunk.values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = header();
            if (!header.isSetDictionary_page_header()) {
                ahead = header;
                return null;
            }
            int size = header.getUncompressed_page_size();
            int count = Objects.checkIndex(header.getDictionary_page_header().getNum_values(), size + 1);
            return new DictionaryPage(
                    unpack(body(header), 0, size, chunk.codec()),
                    count,
                    encoding(header.getDictionary_page_header().getEncoding()));
        } catch (IOException e) {
            throw fault(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = header();
                byte[] body = body(header);
                if (header.isSetData_page_header()
                        && header.getData_page_header().getNum_values() > 0) {
                    return first(header.getData_page_header(), body, header.getUncompressed_page_size());
                }
                if (header.isSetData_page_header_v2()
                        && header.getData_page_header_v2().getNum_values() > 0) {
                    return second(header.getData_page_header_v2(), body, header.getUncompressed_page_size());
                }
            }
        } catch (IOException e) {
            throw fault(e);
        }
    }

    private DataPage first(DataPageHeader page, byte[] body, int size) throws IOException {
        return new DataPageV1(
                unpack(body, 0, size, chunk.codec()),
                page.getNum_values(),
                size,
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    /** In the second version, the levels come first and are never compressed. */
    private DataPage second(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
        int repetition = Objects.checkIndex(page.getRepetition_levels_byte_length(), body.length + 1);
        int levels =
                repetition + Objects.checkIndex(page.getDefinition_levels_byte_length(), body.length - repetition + 1);
        Codec codec = page.isIs_compressed() && levels < body.length ? chunk.codec() : Codec.NONE;
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetition),
                BytesInput.from(body, repetition, levels - repetition),
                encoding(page.getEncoding()),
                unpack(body, levels, size - levels, codec),
                null);
    }

    private PageHeader header() throws IOException {
        PageHeader header = ahead != null ? ahead : Util.readPageHeader(in);
        ahead = null;
        int packed = header.getCompressed_page_size();
        if (Math.min(packed, header.getUncompressed_page_size()) < 0 || packed > chunk.length()) {
            throw new IOException("a page does not fit its column");
        }
        if (Math.max(packed, header.getUncompressed_page_size()) > TypedRecords.MAX_BLOCK) {
            throw new Fault(
                    new BadRecord(
                            "a page of the Parquet file is over the limit of 32 MiB; write it with smaller pages or row groups"));
        }
        return header;
    }

    private byte[] body(PageHeader header) throws IOException {
        byte[] body = new byte[header.getCompressed_page_size()];
        in.readFully(body);
        if (header.isSetCrc() && header.getCrc() != checksum(body)) {
            throw new IOException("a page's checksum is wrong");
        }
        return body;
    }

    static int checksum(byte[] page) {
        CRC32 crc = new CRC32();
        crc.update(page);
        return (int) crc.getValue();
    }

    private static BytesInput unpack(byte[] body, int from, int size, Codec codec) throws IOException {
        return BytesInput.from(
                codec.unpack(body, from, body.length - from, size, true).slice());
    }

    private static Encoding encoding(Enum<?> inFile) {
        return Encoding.valueOf(inFile.name());
    }

    private RuntimeException fault(IOException cause) {
        return storage.failure != null ? new Fault(storage.failure) : new UncheckedIOException(cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
