package io.tributary.formats.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.ChangeOptions;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.bytes.Utf8;
import io.tributary.formats.delimited.Separators;
import io.tributary.formats.delimited.Splitter;
import io.tributary.formats.json.JsonBounds;
import io.tributary.formats.json.JsonRecord;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.RecordHandler;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Text;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the key of a Kafka record without a value as the row of a delete. */
final class Tombstones {
    private static final Columns PAIR = Columns.ends(0, 1, Columns.NONE).deleted();
    private static final Columns KEY = Columns.deletedKey(0);

    private final ChangeOptions options;
    private final boolean events;
    private final @Nullable Character separator;
    private final Consumer<String> warnings;
    private final ColumnFinder finder;
    private final Row row = new Row();
    private final JsonRecord json;

    /** The columns of the latest list of names. It saves time and never changes a result. */
    private List<String> names = List.of();

    private Columns named;
    private boolean warned;

    Tombstones(FormatOptions format, Consumer<String> warnings) {
        this.options = format.changes();
        this.events = format.selection().links() != null;
        this.separator = format.separator();
        this.warnings = warnings;
        this.finder = new ColumnFinder(Content.EDGES, format);
        this.json = new JsonRecord(finder, row);
        this.named = finder.inRecordKey(names);
    }

    /** Hands over the delete that a tombstone stands for, unless it only follows one. */
    void read(byte @Nullable [] key, RecordHandler handler) throws BadRecord {
        if (!options.deletions()) {
            throw new BadRecord("the record is a tombstone: " + BadRecord.DELETION);
        }
        if (key == null || key.length == 0) {
            throw new BadRecord(
                    "the record is a tombstone without a key, so even --edge-key cannot tell what it deletes");
        }
        try {
            Columns columns = options.usesRecordKey() ? KEY : columns(key);
            if (columns != null) {
                handler.accept(row, columns);
            }
        } catch (BadRecord bad) {
            throw new BadRecord(
                    "the record is a tombstone whose key " + BadRecord.quote(Utf8.excerpt(key, 0, key.length))
                            + (options.edgeKey() == null
                                    ? " is no pair (" + bad.reason() + "); to delete by key, pass --edge-key"
                                    : " cannot be deleted under --edge-key: " + bad.reason()));
        }
    }

    /** Fills the row from a key, and returns its columns or null if there is nothing to do. */
    private @Nullable Columns columns(byte[] key) throws BadRecord {
        if (key.length > Text.MAX_RECORD || !Utf8.isValid(key, 0, key.length)) {
            throw new BadRecord("it is no text of up to 1 MiB");
        }
        String text = new String(key, UTF_8).strip();
        byte[] line = text.getBytes(UTF_8);
        boolean isJson = JsonBounds.startsValue(new Text(line), 0);
        if (isJson && text.startsWith("{")) {
            return inObject(text);
        }
        if (text.chars().anyMatch(c -> c < ' ' && c != '\t')) {
            throw new BadRecord("it is not one line of text");
        }
        if (options.edgeKey() != null) {
            return plainKey(key, text);
        }
        if (events) {
            throw new BadRecord("under --link it would not say which types its ids have");
        }
        if (isJson) {
            json.read(text);
        } else {
            char mark = separator == null ? Separators.ofLine(line, 0, line.length) : separator;
            if (!Splitter.split(line, 0, line.length, mark, row)) {
                throw new BadRecord("a quote is opened and not closed");
            }
        }
        checkFields(2);
        return PAIR;
    }

    /** A key that is the value itself, bare or as a JSON string. */
    private Columns plainKey(byte[] key, String text) throws BadRecord {
        if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            json.read(text);
            checkFields(1);
        } else {
            row.slice(key);
            row.add(0, key.length, Row.Kind.QUOTED);
        }
        return KEY;
    }

    private void checkFields(int count) throws BadRecord {
        if (row.size() != count) {
            throw new BadRecord("it has " + row.size() + (row.size() == 1 ? " field" : " fields"));
        }
    }

    private @Nullable Columns inObject(String text) throws BadRecord {
        json.read(text);
        List<String> fields = json.names();
        if (!fields.equals(names)) {
            names = fields;
            named = finder.inRecordKey(fields);
        }
        if (options.edgeKey() != null || named.src() != Columns.NONE) {
            return named;
        }
        if (!warned) {
            warned = true;
            warnings.accept(
                    "tombstones whose keys name no ends, such as " + BadRecord.quote(text)
                            + ", are passed over; unless each follows a delete, as Debezium's do, pass --edge-key or --columns");
        }
        return null;
    }
}
