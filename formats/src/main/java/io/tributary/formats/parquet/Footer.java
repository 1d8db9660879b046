package io.tributary.formats.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tributary.formats.BadRecord;
import io.tributary.formats.InputFile;
import io.tributary.formats.bytes.Codec;
import io.tributary.formats.typed.RowLayout;
import io.tributary.formats.typed.TypedRecords;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.EncryptionAlgorithm;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** What a file's footer says of the columns that are read. The rest passes by a row group at a time, and is not kept. */
final class Footer extends Util.FileMetaDataConsumer {
    static final String MAGIC = "PAR1";

    private static final int MAX_BYTES = 32 << 20;
    private static final int TAIL = Integer.BYTES + 4;

    final List<Group> groups = new ArrayList<>();

    private final RowLayout slots;
    private Leaf.@Nullable Plan plan;
    private @Nullable BadRecord refusal;

    /** The pages of one column in one row group. */
    record Chunk(long start, long length, long values, Codec codec) {}

    /** A row group, with the chunks of the columns that are read, by their index. */
    record Group(long rows, Map<Integer, Chunk> chunks) {}

    private Footer(RowLayout slots) {
        this.slots = slots;
    }

    static Footer read(InputFile input, RowLayout slots) throws IOException, BadRecord {
        long size = input.size();
        byte[] tail = size < MAGIC.length() + TAIL ? new byte[TAIL] : bytes(input, size - TAIL, TAIL);
        if (!new String(tail, ISO_8859_1).endsWith(MAGIC)) {
            throw new BadRecord(
                    "the Parquet file is cut off, encrypted or still being written: it does not end in a footer");
        }
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (length < 0 || length > Math.min(MAX_BYTES, size - TAIL)) {
            throw new BadRecord(
                    "the Parquet footer is damaged, or over the limit of 32 MiB; write fewer row groups, or several files");
        }
        byte[] bytes = bytes(input, size - TAIL - length, length);
        Footer footer = new Footer(slots);
        try {
            Util.readFileMetaData(new ByteArrayInputStream(bytes), footer);
            footer.plan();
        } catch (IOException
                | RuntimeException
                | OutOfMemoryError
                | StackOverflowError e) { // Thrift allocates what a list claims
            throw footer.refusal != null ? footer.refusal : TypedRecords.damaged("the Parquet footer", e);
        }
        if (footer.refusal != null) {
            throw footer.refusal;
        }
        return footer;
    }

    private static byte[] bytes(InputFile input, long position, int length) throws IOException {
        try (InputStream in = input.openAt(position)) {
            byte[] bytes = new byte[length];
            new DataInputStream(in).readFully(bytes);
            return bytes;
        }
    }

    Leaf.Plan plan() {
        return Objects.requireNonNull(plan, "it has no schema");
    }

    @Override
    public void setSchema(List<SchemaElement> schema) {
        try {
            plan = plan == null ? Leaf.plan(schema, slots) : plan;
        } catch (BadRecord bad) {
            refusal = bad;
        }
    }

    @Override
    public void addRowGroup(RowGroup group) {
        if (group.getColumnsSize() != plan().columns() || group.getNum_rows() < 0) {
            throw new IllegalArgumentException("a row group does not fit the schema");
        }
        Map<Integer, Chunk> chunks = new HashMap<>();
        plan().leaves().stream()
                .flatMap(leaf -> Stream.concat(Stream.of(leaf), Stream.ofNullable(leaf.keys())))
                .forEach(leaf ->
                        chunks.put(leaf.index(), chunk(group.getColumns().get(leaf.index()))));
        if (group.getNum_rows() > 0) {
            groups.add(new Group(group.getNum_rows(), Map.copyOf(chunks)));
        }
    }

    private Chunk chunk(ColumnChunk chunk) {
        ColumnMetaData column = chunk.getMeta_data();
        if (chunk.isSetCrypto_metadata()
                || (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty())) {
            refusal = new BadRecord("a column of the Parquet file is encrypted, or lies in another file");
        }
        Codec codec = switch (column.getCodec()) {
            case UNCOMPRESSED -> Codec.NONE;
            case SNAPPY -> Codec.SNAPPY;
            case GZIP -> Codec.GZIP;
            case BROTLI -> Codec.BROTLI;
            case LZ4 -> Codec.HADOOP_LZ4;
            case LZ4_RAW -> Codec.LZ4;
            case ZSTD -> Codec.ZSTD;
            case LZO -> {
                refusal = new BadRecord("the Parquet codec LZO is not read; write the file with Snappy or zstd");
                yield Codec.NONE;
            }
        };
        long dictionary = column.getDictionary_page_offset();
        long start = dictionary > 0 ? Math.min(dictionary, column.getData_page_offset()) : column.getData_page_offset();
        return new Chunk(start, column.getTotal_compressed_size(), column.getNum_values(), codec);
    }

    @Override
    public void setVersion(int version) {}

    @Override
    public void setNumRows(long rows) {}

    @Override
    public void addKeyValueMetaData(KeyValue entry) {}

    @Override
    public void setCreatedBy(String writer) {}

    @Override
    public void setEncryptionAlgorithm(EncryptionAlgorithm algorithm) {}

    @Override
    public void setFooterSigningKeyMetadata(byte[] metadata) {}
}
