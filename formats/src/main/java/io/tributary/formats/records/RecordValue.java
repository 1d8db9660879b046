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
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.RecordSource;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.Encoding;
import io.tributary.formats.text.Text;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The value of one Kafka record after another, as text. Nothing that it keeps between them bears on their meaning. */
public final class RecordValue implements RecordSource {
    private static final byte[] NOTHING = {};

    private final String source;
    private final @Nullable Character separator;
    private final @Nullable Charset charset;
    private final LooseDialect dialect;
    private final Records records;

    private int partition;
    private long offset;

    public RecordValue(String source, Content content, FormatOptions options, Findings findings) {
        ColumnFinder finder = new ColumnFinder(content, options);
        Charset given = options.charset();
        this.source = source;
        this.separator = options.separator();
        this.charset = content == Content.EDGES && !UTF_8.equals(given) ? given : null;
        this.dialect = new LooseDialect(content, options, finder, false);
        Comments comments = new Comments(content, warning -> findings.warning(source + ": " + warning));
        this.records = new Records(new Text(NOTHING), content, Encoding.hinted(given), finder, dialect, comments);
    }

    @Override
    public Row row() {
        return records.row();
    }

    @Override
    public @Nullable Columns salvage() {
        return records.salvage();
    }

    @Override
    public Collection<String> fieldsSeen() {
        return records.fieldsSeen();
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
    public boolean read(byte[] bytes, int from, int length, RecordHandler handler) throws BadRecord {
        if (charset == null) {
            open(bytes, from, from + length);
        } else {
            byte[] utf8 = Encoding.decode(ByteBuffer.wrap(bytes, from, length), charset);
            open(utf8, 0, utf8.length);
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
        return new Reject(source, partition + "@" + offset, reason, records.excerpt());
    }

    /** A reject for a whole value. */
    public Reject reject(String reason, byte[] bytes, int from, int length) {
        return new Reject(
                source, partition + "@" + offset, reason, length < 0 ? "" : Utf8.excerpt(bytes, from, from + length));
    }

    /** The whole value is checked first, since a stretch of binary data may look like a line of text. */
    private void open(byte[] bytes, int from, int to) throws BadRecord {
        boolean markup = to > from && bytes[from] == '<';
        boolean binary = Signatures.controls(bytes, from, to, separator) > 0;
        if (binary || markup) {
            String kind = Signatures.name(bytes, from, to);
            if (kind == null && binary) {
                kind = bytes[from] == 0
                        ? "binary, probably Avro or Protobuf for a schema registry"
                        : "binary, such as Avro, Protobuf or UTF-16";
            }
            if (kind != null) {
                throw new BadRecord("the record is " + kind + "; only JSON and delimited text are read");
            }
        }
        dialect.reset();
        records.reset(bytes, from, to);
    }
}
