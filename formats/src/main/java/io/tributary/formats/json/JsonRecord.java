package io.tributary.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tributary.formats.BadRecord;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads one JSON value as a row with a header of its own, so that JSON and delimited text share what follows. A nested
 * field is named by its dotted path, and an element of an array by its position from 1.
 */
public final class JsonRecord implements JsonReader {
    /** What comes later in an array is checked but not kept. */
    private static final int MAX_ELEMENTS = 16;

    private static final int SHAPES = 16;
    private static final int MAX_SHAPE_FIELDS = 1024;

    /** The parts of a change event that some connectors send as JSON inside a string. */
    private static final Pattern WRAPPERS = Pattern.compile(
            "payload|value|[mM]essage|[bB]ody|(payload\\.)?(after|before|data|old|fullDocument(BeforeChange)?)");

    private final ColumnFinder finder;
    private final Row names = new Row();
    private final Row values;

    /** The columns of the latest lists of names. It saves time and never changes a result. */
    private final List<Shape> shapes = new ArrayList<>();

    private int nextShape;
    private JsonToken root = JsonToken.START_OBJECT;

    private record Shape(Row names, Columns columns) {}

    public JsonRecord(ColumnFinder finder, Row values) {
        this.finder = finder;
        this.values = values;
    }

    /** Reads a value if it is a flat object. */
    @Override
    public boolean readPlain(byte[] bytes, int from, int to) {
        root = JsonToken.START_OBJECT;
        return FlatJson.read(bytes, from, to, names, values);
    }

    /**
     * Reads any value through Jackson. After a failure the row has the fields that came before the fault. A string that
     * holds an object is read as that object only where the record has no ends otherwise.
     */
    @Override
    public void read(String json) throws BadRecord {
        names.clear();
        values.clear();
        parse(json, "");
        if (finder.opensStrings()) {
            openStrings();
        }
    }

    private void openStrings() throws BadRecord {
        if (root == JsonToken.VALUE_STRING && holdsObject(0) && values.text(0).contains("\"")) {
            read(values.text(0));
            return;
        }
        boolean opened = false;
        for (int field = 0; root == JsonToken.START_OBJECT && field < values.size(); field++) {
            if (holdsObject(field) && WRAPPERS.matcher(names.text(field)).matches()) {
                if (!opened && (columns().src() != Columns.NONE || columns().vertex() != Columns.NONE)) {
                    return;
                }
                opened = true;
                parse(values.text(field), names.text(field) + ".");
            }
        }
    }

    private boolean holdsObject(int field) {
        return values.kind(field) == Row.Kind.QUOTED && values.hasAt(field, 0, "{");
    }

    /** Adds the fields of a value, which is the whole record unless their names have a prefix. */
    private void parse(String json, String prefix) throws BadRecord {
        Parsing.parse(json, parser -> {
            root = parser.currentToken();
            if (root.isStructStart()) {
                addChildren(parser, prefix);
            } else {
                add(parser, "");
            }
        });
    }

    @Override
    public List<String> names() {
        return names.texts();
    }

    @Override
    public Columns columns() {
        if (root == JsonToken.START_ARRAY) {
            return values.size() <= 3 || finder.isGuided()
                    ? finder.byPosition(values.size())
                    : Columns.unknown(
                            "an array of more than three values is no pair; choose with --columns 1,2, or join all with --link 'id=*'");
        }
        if (root != JsonToken.START_OBJECT) {
            return new Columns(Columns.NONE, Columns.NONE, Columns.NONE, 0, "expected a JSON object");
        }
        for (int i = 0; i < shapes.size(); i++) {
            if (shapes.get(i).names().hasSameTexts(names)) {
                return shapes.get(i).columns();
            }
        }
        List<String> texts = names.texts();
        Shape shape = new Shape(Row.of(texts), finder.inObject(texts));
        if (texts.size() <= MAX_SHAPE_FIELDS && shapes.size() < SHAPES) {
            shapes.add(shape);
        } else if (texts.size() <= MAX_SHAPE_FIELDS) {
            shapes.set(nextShape, shape);
            nextShape = (nextShape + 1) % SHAPES;
        }
        return shape.columns();
    }

    private void addChildren(JsonParser parser, String prefix) throws IOException, BadRecord {
        boolean array = parser.currentToken() == JsonToken.START_ARRAY;
        for (int position = 1; !parser.nextValue().isStructEnd(); position++) {
            if (prefix.length() > Parsing.MAX_PATH || (array && position > MAX_ELEMENTS)) {
                parser.skipChildren();
            } else {
                add(parser, prefix + (array ? Integer.toString(position) : parser.currentName()));
            }
        }
    }

    private void add(JsonParser parser, String path) throws IOException, BadRecord {
        JsonToken token = parser.currentToken();
        Parsing.add(parser, values);
        names.add(path, Row.Kind.QUOTED);
        if (root == JsonToken.START_ARRAY) {
            parser.skipChildren(); // or its elements would shift the positions of those that follow
        } else if (token.isStructStart()) {
            int self = values.size() - 1;
            addChildren(parser, path + ".");
            unwrap(self);
        }
    }

    /** Gives an object such as <code>{"$oid":"7"}</code> the value that it wraps, which also keeps its own path. */
    private void unwrap(int object) {
        int last = values.size() - 1;
        boolean wraps = last > object && last <= object + 2 && names.length(last) > names.length(last - 1);
        for (int inner = object + 1; wraps && inner <= last; inner++) {
            String path = names.text(inner);
            wraps = path.startsWith(names.text(inner - 1) + ".")
                    && Parsing.isWrapper(path.substring(names.text(inner - 1).length() + 1));
        }
        if (wraps) {
            values.set(object, values.from(last), values.to(last), values.kind(last));
        }
    }
}
