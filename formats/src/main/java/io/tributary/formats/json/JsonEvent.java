package io.tributary.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tributary.formats.BadRecord;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.LinkFinder;
import io.tributary.formats.row.Row;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/**
 * Reads one JSON value as an event of {@code --link}. It keeps only the fields that can bear on that, and names each element
 * of an array as the array itself. An envelope that holds anything is also named by its path with a dot.
 */
public final class JsonEvent implements JsonReader {
    private final ColumnFinder finder;
    private final Row values;
    private final Paths paths;
    private final EventScanner scanner;
    private Paths.Shape shape;
    private JsonToken root = JsonToken.START_OBJECT;

    public JsonEvent(ColumnFinder finder, LinkFinder links, Row values) {
        this.finder = finder;
        this.values = values;
        this.paths = new Paths(links);
        this.scanner = new EventScanner(paths, values);
        this.shape = paths.start();
    }

    @Override
    public boolean readPlain(byte[] bytes, int from, int to) {
        Paths.Shape scanned = scanner.scan(bytes, from, to);
        root = JsonToken.START_OBJECT;
        shape = scanned == null ? shape : scanned;
        return scanned != null;
    }

    @Override
    public void read(String json) throws BadRecord {
        values.clear();
        shape = paths.start();
        Parsing.parse(json, parser -> {
            root = parser.currentToken();
            if (root == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    Parsing.add(parser, values);
                    parser.skipChildren();
                }
            } else if (root == JsonToken.START_OBJECT) {
                addFields(parser, paths.root());
            } else if (holdsObject(parser)) {
                read(parser.getText());
            }
        });
    }

    private void addFields(JsonParser parser, Paths.Node object) throws IOException, BadRecord {
        int wrapper = object.needed && !object.envelope ? values.size() : -1;
        while (parser.nextValue() != JsonToken.END_OBJECT) {
            if (values.size() == wrapper && Parsing.isWrapped(parser)) {
                values.truncate(wrapper - 1);
                Parsing.add(parser, values);
            }
            wrapper = -1;
            add(parser, paths.child(object, parser.currentName()));
        }
    }

    private void add(JsonParser parser, Paths.Node node) throws IOException, BadRecord {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            keepEmpty(node.needed && !node.envelope, node.path);
            for (int position = 1; parser.nextToken() != JsonToken.END_ARRAY; position++) {
                add(parser, node.indexed ? paths.child(node, Integer.toString(position)) : node);
            }
        } else if (node.envelope && holdsObject(parser) && Parsing.isValid(parser.getText())) {
            Parsing.parse(parser.getText(), inner -> add(inner, node));
        } else {
            if (node.needed) {
                Parsing.add(parser, values);
                shape = paths.longer(shape, node.path);
            }
            if (parser.currentToken() == JsonToken.START_OBJECT) {
                keepEmpty(node.envelope, node.path + ".");
                addFields(parser, node);
            }
        }
    }

    private void keepEmpty(boolean wanted, String path) {
        if (wanted && values.size() < Columns.MAX) {
            values.add("", Row.Kind.NULL);
            shape = paths.longer(shape, path);
        }
    }

    private static boolean holdsObject(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_STRING
                && parser.getText().matches("(?s)\\{\\s*\".*");
    }

    @Override
    public List<String> names() {
        return shape.names();
    }

    @Override
    public Collection<String> namesSeen() {
        return paths.seen();
    }

    @Override
    public Columns columns() {
        if (root != JsonToken.START_OBJECT) {
            return root == JsonToken.START_ARRAY
                    ? finder.byPosition(values.size())
                    : Columns.unknown("expected a JSON object");
        }
        if (shape.columns == null) {
            shape.columns = finder.inObject(shape.names());
            paths.keep(values.size());
        }
        return shape.columns;
    }
}
