package io.tributary.formats.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.delimited.Dialect;
import io.tributary.formats.delimited.PlainLine;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.json.JsonBounds;
import io.tributary.formats.json.JsonEvent;
import io.tributary.formats.json.JsonReader;
import io.tributary.formats.json.JsonRecord;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.LinkFinder;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Comments;
import io.tributary.formats.text.Encoding;
import io.tributary.formats.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into records, JSON or delimited, and presents each as a {@link Row} with its {@link Columns}. Files and
 * Kafka records of edges, queries and ids all come through here.
 *
 * <p>The cursor stays at the start of the current record until the next is asked for. So the row can point into the
 * buffer, and a line over the limit is refused before the rest of it is read.
 */
public final class Records {
    private static final int END_OF_DOS_FILE = 0x1A;
    private static final int QUOTE_WARNINGS = 10;

    private final Text text;
    private final Content content;
    private final Encoding encoding;
    private final Dialect dialect;
    private final Comments comments;
    private final Consumer<String> warnings;
    private final Row row = new Row();
    private final JsonReader json;

    private Columns columns = Columns.unknown("there is no record");
    private Extent extent = Extent.NOTHING;
    private int length;
    private boolean isJson;
    private boolean wasJson;
    private boolean inList;
    private int quoteWarnings;

    /** No quote is followed over lines before this position, where an earlier search gave up. That keeps work linear. */
    private long searchedTo;

    /** The current record in UTF-8. */
    private byte[] bytes;

    private int from;
    private int to;

    /** What must be passed to get from the start of the current record to the next. */
    private enum Extent {
        NOTHING,
        /** The rest of the line. */
        LINE,
        /** The record's length, and then the rest of that line. */
        LINES,
        /** The record's length. */
        VALUE,
        /** The whole text, in which no further record can be found. */
        ALL
    }

    public Records(
            Text text,
            Content content,
            Encoding encoding,
            ColumnFinder finder,
            Dialect dialect,
            Comments comments,
            Consumer<String> warnings) {
        this.warnings = warnings;
        this.text = text;
        this.content = content;
        this.encoding = encoding;
        this.dialect = dialect;
        this.comments = comments;
        LinkFinder links = finder.links();
        this.json = links == null ? new JsonRecord(finder, row) : new JsonEvent(finder, links, row);
        this.bytes = text.bytes();
    }

    /** Starts again on a slice of bytes. */
    void reset(byte[] slice, int sliceFrom, int sliceTo) {
        text.reset(slice, sliceFrom, sliceTo);
        extent = Extent.NOTHING;
        inList = false;
        searchedTo = 0;
    }

    /** Moves to the next record, or returns false at the end. After a bad record, it goes on with the one that follows. */
    public boolean next() throws BadRecord {
        while (extent != Extent.ALL) {
            pass();
            wasJson = isJson;
            isJson = false;
            if (!inList && text.at(0) == Text.END) {
                break;
            }
            if (inList ? readElement() : splitPlain() ? findColumns() : readLine()) {
                return true;
            }
        }
        return false;
    }

    /** Has a handler take or report the next record, or returns false if there is none. */
    public boolean handNextTo(RecordHandler handler) {
        try {
            if (!next()) {
                return false;
            }
            handler.accept(row, columns);
        } catch (BadRecord bad) {
            handler.refuse(bad);
        }
        return true;
    }

    public Row row() {
        return row;
    }

    public Columns columns() {
        return columns;
    }

    public boolean isJson() {
        return isJson;
    }

    /** At the end, whether the last line was JSON. */
    public boolean wasJson() {
        return wasJson;
    }

    /** Some of the names that fields have had so far. */
    public Collection<String> fieldsSeen() {
        return Stream.concat(dialect.names().stream(), json.namesSeen().stream())
                .toList();
    }

    /** The line on which the record starts. */
    public long line() {
        return text.line();
    }

    /** The number of bytes up to the record's end. */
    public long consumed() {
        return text.consumed() + length;
    }

    /** The start of the record, for a reject. */
    public String excerpt() {
        return Utf8.excerpt(text.bytes(), text.start(), text.start() + length);
    }

    /** The columns of what could be read of a bad record, if it is JSON. */
    public @Nullable Columns salvage() {
        return isJson ? json.columns() : null;
    }

    private void pass() {
        if (extent == Extent.LINE) {
            text.skipLine(length);
        } else if (extent != Extent.NOTHING) {
            text.skip(length);
            if (extent == Extent.LINES) {
                text.skipLine(0);
            }
        }
        extent = Extent.NOTHING;
        length = 0;
    }

    /** Takes the line at the cursor if it is plain and lies whole in the buffer. */
    private boolean splitPlain() {
        int first = text.at(0);
        if (first == '{' || first == '[' || Comments.mayStartWith(first) || dialect.isComment(first)) {
            return false;
        }
        int end = PlainLine.split(text.bytes(), text.start(), text.limit(), dialect.separator(), row);
        if (end == PlainLine.DECLINED
                || (end == text.limit() && !text.isWhole())
                || end - text.start() > Text.MAX_RECORD) {
            return false;
        }
        extent = Extent.LINE;
        length = end - text.start();
        return true;
    }

    private boolean readLine() throws BadRecord {
        text.skipByteOrderMarks();
        int indent = text.afterBlanks(0);
        int first = text.at(indent);
        if ((first == '{' || first == '[') && JsonBounds.startsValue(text, indent)) {
            text.skip(indent);
            return readJson();
        }
        if (first == '"' && content == Content.EDGES && JsonBounds.startsObjectInString(text, indent)) {
            length = text.lineEnd(0);
            parseValue(Extent.LINE, 0);
            return true;
        }
        boolean comment = comments.startAt(text, indent) || dialect.isComment(first);
        extent = Extent.LINE;
        length = text.lineEnd(0);
        if (comment) {
            String remark = excerpt().strip();
            dialect.checkComment(remark);
            comments.skipped(remark, text.line());
            return false;
        }
        if (length == indent + 1 && first == END_OF_DOS_FILE) {
            return false;
        }
        take(text.wasAscii());
        return length > indent && readDelimited();
    }

    private boolean readDelimited() throws BadRecord {
        char separator = dialect.separator(bytes, from, to);
        if (!Splitter.split(bytes, from, to, separator, row)) {
            readQuotedLines(separator);
        }
        return row.width() > 0 && findColumns();
    }

    private boolean findColumns() throws BadRecord {
        Columns found = dialect.columns(row);
        if (found == null) {
            return false;
        }
        columns = found;
        return true;
    }

    /** Extends the record to the line that closes its quote. If none does, the first line alone is bad. */
    private void readQuotedLines(char separator) throws BadRecord {
        int firstLine = length;
        if (text.consumed() >= searchedTo) {
            boolean open = true;
            while (open && length <= Text.MAX_RECORD && text.at(length) != Text.END) {
                int lineStart = length + 1;
                length = text.lineEnd(lineStart);
                for (int i = lineStart; i < length; i++) {
                    open ^= text.at(i) == '"';
                }
            }
            if (!open && splits(separator)) {
                warnIfRowsAreInside(separator);
                extent = Extent.LINES;
                return;
            }
            searchedTo = text.consumed() + length - 1;
        }
        length = firstLine;
        throw new BadRecord("a quote is opened and not closed");
    }

    /** A note may have line breaks, but seldom a line with just the separators of a row. */
    private void warnIfRowsAreInside(char separator) {
        List<String> lines = new String(bytes, from, to - from, UTF_8).lines().toList();
        boolean likeRows = separator != Splitter.BLANKS
                && row.size() > 1
                && lines.stream()
                        .skip(1)
                        .anyMatch(
                                line -> line.chars().filter(c -> c == separator).count() == row.size() - 1);
        if (likeRows && quoteWarnings++ < QUOTE_WARNINGS) {
            warnings.accept("a quote makes one record of lines " + line() + " to " + (line() + lines.size() - 1)
                    + ", which look like rows of their own; if it is a stray one, remove it");
        }
    }

    private boolean splits(char separator) {
        try {
            take(false);
            return Splitter.split(bytes, from, to, separator, row);
        } catch (BadRecord e) {
            return false;
        }
    }

    private boolean readJson() throws BadRecord {
        if (text.at(0) == '[' && (content == Content.IDS || JsonBounds.startsList(text, 0))) {
            inList = true;
            text.skip(1);
            return false;
        }
        extent = Extent.LINE;
        length = text.lineEnd(0);
        if (text.wasAscii()
                && length <= Text.MAX_RECORD
                && json.readPlain(text.bytes(), text.start(), text.start() + length)) {
            isJson = true;
            columns = json.columns();
            return true;
        }
        length = JsonBounds.end(text, true);
        int next = text.afterBlanks(text.at(length) == ',' ? length + 1 : length);
        if (text.at(next) == '{' && length <= Text.MAX_RECORD) {
            parseValue(Extent.VALUE, text.at(length) == ',' ? 1 : 0);
        } else {
            length = Text.endsLine(text.at(next)) ? length : text.lineEnd(length);
            parseValue(Extent.LINES, 0);
        }
        return true;
    }

    private boolean readElement() throws BadRecord {
        while (JsonBounds.isSpace(text.at(0)) || text.at(0) == ',') {
            text.skip(1);
        }
        if (text.at(0) == Text.END) {
            extent = Extent.ALL;
            throw new BadRecord("not valid JSON: the array is cut off");
        }
        if (text.at(0) == ']') {
            inList = false;
            text.skip(text.afterBlanks(1));
            if (Text.endsLine(text.at(0)) || text.at(0) == '[') {
                return false;
            }
            extent = Extent.LINE;
            length = text.lineEnd(0);
            throw new BadRecord("not valid JSON: text follows the array");
        }
        length = JsonBounds.end(text, false);
        if (length > Text.MAX_RECORD || text.at(length) == Text.END) {
            extent = Extent.ALL;
            throw new BadRecord("the JSON array is cut off, or an element is over the limit of 1 MiB;"
                    + " nothing from here on can be read");
        }
        parseValue(Extent.VALUE, 0);
        return true;
    }

    /** Parses the value of the current length, after which come {@code trailing} bytes that belong to no record. */
    private void parseValue(Extent valueExtent, int trailing) throws BadRecord {
        extent = valueExtent;
        try {
            take(false);
        } finally {
            length += trailing;
        }
        isJson = true;
        if (!json.readPlain(bytes, from, to)) {
            json.read(new String(bytes, from, to - from, UTF_8));
        }
        columns = json.columns();
    }

    /** Makes the current length of text the record. */
    private void take(boolean knownAscii) throws BadRecord {
        if (length > Text.MAX_RECORD) {
            throw new BadRecord("the line is longer than the limit of 1 MiB");
        }
        bytes = text.bytes();
        from = text.start();
        to = from + length;
        byte[] recoded = knownAscii ? null : encoding.recode(bytes, from, to);
        if (recoded != null) {
            bytes = recoded;
            from = 0;
            to = recoded.length;
        }
    }
}
