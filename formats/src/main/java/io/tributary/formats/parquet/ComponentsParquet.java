package io.tributary.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.xerial.snappy.Snappy;

/**
 * Writes {@code --components} as Parquet. A row group has one page for each column, with plain values under Snappy,
 * which every reader knows. Between row groups the footer is all the state there is, so a file can be resumed.
 */
public final class ComponentsParquet {
    private static final int PAGE_BYTES = 4 << 20;
    private static final List<String> NAMES = List.of("vertex", "component", "size");

    private final OutputStream out;
    private final FileMetaData footer;
    private final ByteBuffer[] pages = new ByteBuffer[NAMES.size()];
    private long position;
    private int rows;

    private ComponentsParquet(OutputStream out, FileMetaData footer) {
        this.out = out;
        this.footer = footer;
        this.position = Footer.MAGIC.length()
                + footer.getRow_groups().stream()
                        .mapToLong(RowGroup::getTotal_compressed_size)
                        .sum();
        Arrays.setAll(
                pages,
                column -> ByteBuffer.allocate(PAGE_BYTES + IdType.MAX_TEXT_BYTES + Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN));
    }

    /** Starts a file. The caller closes the stream. */
    public static ComponentsParquet start(OutputStream out, IdType<?> ids) throws IOException {
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("components").setNum_children(NAMES.size())));
        for (String name : NAMES) {
            SchemaElement column = new SchemaElement(name).setRepetition_type(FieldRepetitionType.REQUIRED);
            schema.add(
                    ids.equals(IdType.TEXT) && !name.equals("size")
                            ? column.setType(Type.BYTE_ARRAY)
                                    .setConverted_type(ConvertedType.UTF8)
                                    .setLogicalType(LogicalType.STRING(new StringType()))
                            : column.setType(Type.INT64));
        }
        out.write(Footer.MAGIC.getBytes(UTF_8));
        return new ComponentsParquet(out, new FileMetaData(1, schema, 0, new ArrayList<>()).setCreated_by("tributary"));
    }

    /** Goes on with a file that ends where it did when {@link #flush} returned {@code saved}. */
    public static ComponentsParquet resume(OutputStream out, byte[] saved) throws IOException {
        return new ComponentsParquet(out, Util.readFileMetaData(new ByteArrayInputStream(saved)));
    }

    public void add(Component<?> component) throws IOException {
        put(pages[0], component.vertex());
        put(pages[1], component.id());
        pages[2].putLong(component.size());
        rows++;
        if (Math.max(Math.max(pages[0].position(), pages[1].position()), pages[2].position()) >= PAGE_BYTES) {
            endGroup();
        }
    }

    /** Writes the rows so far, and returns what {@link #resume} needs. */
    public byte[] flush() throws IOException {
        endGroup();
        out.flush();
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, saved);
        return saved.toByteArray();
    }

    /** Ends the file. */
    public void finish() throws IOException {
        byte[] last = flush();
        out.write(last);
        out.write(ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(last.length)
                .put(Footer.MAGIC.getBytes(UTF_8))
                .array());
        out.flush();
    }

    private static void put(ByteBuffer page, Object id) {
        if (id instanceof Long number) {
            page.putLong(number);
        } else {
            byte[] text = id.toString().getBytes(UTF_8);
            page.putInt(text.length).put(text);
        }
    }

    private void endGroup() throws IOException {
        if (rows == 0) {
            return;
        }
        long start = position;
        List<ColumnChunk> chunks = new ArrayList<>();
        for (int column = 0; column < pages.length; column++) {
            chunks.add(new ColumnChunk(position).setMeta_data(write(column)));
        }
        long size = chunks.stream()
                .mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size())
                .sum();
        footer.addToRow_groups(
                new RowGroup(chunks, size, rows).setFile_offset(start).setTotal_compressed_size(position - start));
        footer.setNum_rows(footer.getNum_rows() + rows);
        rows = 0;
    }

    private ColumnMetaData write(int column) throws IOException {
        int size = pages[column].position();
        byte[] packed = Snappy.rawCompress(pages[column].clear().array(), size);
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, size, packed.length)
                        .setCrc(Pages.checksum(packed))
                        .setData_page_header(new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                header);
        header.writeTo(out);
        out.write(packed);
        long start = position;
        position += header.size() + packed.length;
        return new ColumnMetaData(
                footer.getSchema().get(column + 1).getType(),
                List.of(Encoding.PLAIN),
                List.of(NAMES.get(column)),
                CompressionCodec.SNAPPY,
                rows,
                (long) header.size() + size,
                position - start,
                start);
    }
}
