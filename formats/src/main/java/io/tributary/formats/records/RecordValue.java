package io.tributary.formats.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Reject;
import io.tributary.formats.bytes.Signatures;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.delimited.LooseDialect;
import io.tributary.formats.registry.Framed;
import io.tributary.formats.registry.Registry;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.Encoding;
import io.tributary.formats.text.Text;
import io.tributary.formats.typed.RowBuilder;
import io.tributary.formats.typed.RowLayout;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The value of one Kafka record after another: text, or what a schema registry describes. Nothing that it keeps between them bears on their meaning. */
public final class RecordValue implements RecordSource {
    private static final byte[] NOTHING = {};

    private final String source;
    private final @Nullable Character separator;
    private final @Nullable Charset charset;
    private final LooseDialect dialect;
    private final Records records;

    private final @Nullable Framed framed;

    /** The fields of the current value, if it has a schema. */
    private @Nullable RowBuilder cells;

    private int partition;
    private long offset;

    public RecordValue(
            String source, Content content, FormatOptions options, @Nullable Registry registry, Findings findings) {
        this.framed = registry == null ? null : new Framed(registry::get, () -> RowLayout.of(content, options));
        ColumnFinder finder = new ColumnFinder(content, options);
        Charset given = options.charset();
        this.source = source;
        this.separator = options.separator();
        this.charset = content == Content.EDGES && !UTF_8.equals(given) ? given : null;
        this.dialect = new LooseDialect(content, options, finder, false);
        Consumer<String> warnings =
                warning -> findings.warning(source + ": " + partition + "@" + offset + ": " + warning);
        Comments comments = new Comments(content, options, warnings);
        this.records =
                new Records(new Text(NOTHING), content, Encoding.hinted(given), finder, dialect, comments, warnings);
    }

    @Override
    public Row row() {
        return cells == null ? records.row() : cells.row();
    }

    @Override
    public @Nullable Columns salvage() {
        return cells == null ? records.salvage() : cells.columns();
    }

    @Override
    public Collection<String> fieldsSeen() {
        return cells == null ? records.fieldsSeen() : cells.paths();
    }

    /** Sets the position that rejects give. */
    public void moveTo(int recordPartition, long recordOffset) {
        partition = recordPartition;
        offset = recordOffset;
    }

    /**
     * Hands over each line of a value, and returns whether there was any.
     *
     * @throws BadRecord if the value is bad as a whole; then nothing was handed over
     */
    public boolean read(byte[] bytes, RecordHandler handler) throws BadRecord {
        cells = null;
        if (framed != null && Framed.id(bytes) > 0) {
            cells = framed.read(bytes);
            if (cells != null) {
                cells.handTo(handler);
                return true;
            }
            open(bytes, Framed.PREFIX);
        } else {
            open(charset == null ? bytes : Encoding.decode(ByteBuffer.wrap(bytes), charset), 0);
        }
        boolean any = false;
        while (records.handNextTo(handler)) {
            any = true;
        }
        if (!any && dialect.sawHeader()) {
            throw new BadRecord("the record is a header alone, which cannot apply to other records");
        }
        return any;
    }

    /** A reject for the current line. */
    @Override
    public Reject reject(String reason) {
        return new Reject(
                source, partition + "@" + offset, reason, cells == null ? records.excerpt() : cells.excerpt());
    }

    /** A reject for a whole value, which is null for a tombstone. */
    public Reject reject(String reason, byte @Nullable [] bytes) {
        return new Reject(
                source, partition + "@" + offset, reason, bytes == null ? "" : Utf8.excerpt(bytes, 0, bytes.length));
    }

    /** The whole value is checked first, since a stretch of binary data may look like a line of text. */
    private void open(byte[] bytes, int from) throws BadRecord {
        int to = bytes.length;
        boolean markup = to > from && bytes[from] == '<';
        boolean binary = Signatures.controls(bytes, from, to, separator) > 0;
        if (binary || markup) {
            String kind = Signatures.name(bytes, from, to);
            if (kind == null && bytes[from] == 0 && framed == null) {
                throw new BadRecord(
                        "the record is binary, probably Avro or Protobuf for a schema registry; pass --schema-registry");
            }
            kind = kind == null && binary ? "binary, such as Avro, Protobuf or UTF-16" : kind;
            if (kind != null) {
                throw new BadRecord("the record is " + kind
                        + "; only JSON and delimited text are read, and the wire format of a --schema-registry");
            }
        }
        dialect.reset();
        records.reset(bytes, from, to);
    }
}
