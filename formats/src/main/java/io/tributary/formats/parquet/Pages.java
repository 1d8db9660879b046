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
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one chunk, read one at a time. */
final class Pages implements Closeable {
    private static final ByteBuffer NO_LEVELS = ByteBuffer.allocate(0);

    private final Footer.Chunk chunk;
    private final DataInputStream in;
    private @Nullable IOException storageFailure;

    /** A page, unpacked: the entries of a dictionary, or some entries of the column, at least one. */
    record Page(
            boolean isDictionary,
            int count,
            Encoding encoding,
            ByteBuffer repetitions,
            ByteBuffer definitions,
            ByteBuffer values) {}

    Pages(InputFile input, Footer.Chunk chunk) throws IOException {
        this.chunk = chunk;
        this.in = new DataInputStream(new BufferedInputStream(new FilterInputStream(input.openAt(chunk.start())) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                try {
                    return super.read(into, from, length);
                } catch (IOException e) {
                    storageFailure = e;
                    throw e;
                }
            }
        }));
    }

    /** How many entries they hold in all. */
    long entries() {
        return chunk.values();
    }

    /** Throws the failure of the storage, if there was one. The library reports it as it does damage. */
    void checkStorage() throws IOException {
        if (storageFailure != null) {
            throw storageFailure;
        }
    }

    /** The next page of a column that has such levels or not. */
    Page next(boolean repeats, boolean optional) throws IOException, BadRecord {
        while (true) {
            PageHeader header = Util.readPageHeader(in);
            byte[] body = body(header);
            int size = header.getUncompressed_page_size();
            if (header.isSetDictionary_page_header()) {
                return new Page(
                        true,
                        header.getDictionary_page_header().getNum_values(),
                        Encoding.PLAIN,
                        NO_LEVELS,
                        NO_LEVELS,
                        unpack(body, 0, size, chunk.codec()));
            }
            DataPageHeader first = header.getData_page_header();
            if (first != null && first.getNum_values() > 0) {
                ByteBuffer data = unpack(body, 0, size, chunk.codec());
                ByteBuffer repetitions = repeats ? levels(data, first.getRepetition_level_encoding()) : NO_LEVELS;
                ByteBuffer definitions = optional ? levels(data, first.getDefinition_level_encoding()) : NO_LEVELS;
                return new Page(
                        false, first.getNum_values(), encoding(first.getEncoding()), repetitions, definitions, data);
            }
            if (header.isSetData_page_header_v2()
                    && header.getData_page_header_v2().getNum_values() > 0) {
                return second(header.getData_page_header_v2(), body, size);
            }
        }
    }

    /** In the first version of a page, each list of levels comes after its length. */
    private static ByteBuffer levels(ByteBuffer data, Enum<?> encoding) throws BadRecord {
        if (encoding(encoding) != Encoding.RLE) {
            throw new BadRecord(
                    "the Parquet file has levels in the encoding " + encoding + ", which is obsolete; write it anew");
        }
        int length = data.order(ByteOrder.LITTLE_ENDIAN).getInt();
        ByteBuffer levels = data.slice(data.position(), length);
        data.position(data.position() + length);
        return levels;
    }

    /** In the second, the levels come first and are never compressed. */
    private Page second(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
        ByteBuffer repetitions = ByteBuffer.wrap(body, 0, page.getRepetition_levels_byte_length());
        ByteBuffer definitions = ByteBuffer.wrap(body, repetitions.limit(), page.getDefinition_levels_byte_length());
        int levels = definitions.limit();
        Codec codec = page.isIs_compressed() && levels < body.length ? chunk.codec() : Codec.NONE;
        return new Page(
                false,
                page.getNum_values(),
                encoding(page.getEncoding()),
                repetitions,
                definitions,
                unpack(body, levels, size - levels, codec));
    }

    private byte[] body(PageHeader header) throws IOException, BadRecord {
        int packed = header.getCompressed_page_size();
        if (Math.min(packed, header.getUncompressed_page_size()) < 0 || packed > chunk.length()) {
            throw new IOException("a page does not fit its column");
        }
        if (Math.max(packed, header.getUncompressed_page_size()) > TypedRecords.MAX_BLOCK) {
            throw new BadRecord(
                    "a page of the Parquet file is over the limit of 32 MiB; write it with smaller pages or row groups");
        }
        byte[] body = new byte[packed];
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

    private static ByteBuffer unpack(byte[] body, int from, int size, Codec codec) throws IOException {
        return codec.unpack(body, from, body.length - from, size, true);
    }

    private static Encoding encoding(Enum<?> inFile) {
        return Encoding.valueOf(inFile.name());
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
