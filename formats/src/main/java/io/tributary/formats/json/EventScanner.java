package io.tributary.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.bytes.Words;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for an event, which copies and allocates nothing. It fills the row as {@link JsonEvent} would through
 * Jackson, and declines what is not a valid object, or has an escape in a name or in a value that is needed. Fields mostly
 * come in the order of the last event, so each name is first compared with the one that came then.
 */
final class EventScanner {
    private static final int DECLINED = -1;
    private static final List<String> WORDS = List.of("null", "true", "false");

    private final Paths paths;
    private final Row values;
    private byte[] bytes = {};
    private int to;
    private Paths.Shape shape;

    EventScanner(Paths paths, Row values) {
        this.paths = paths;
        this.values = values;
        this.shape = paths.start();
    }

    /** The shape of the object in some valid UTF-8, or null. */
    Paths.@Nullable Shape scan(byte[] source, int from, int end) {
        bytes = source;
        to = end;
        shape = paths.start();
        values.slice(source);
        return at(from) == '{' && afterSpaces(fields(from, paths.root(), 1)) == to ? shape : null;
    }

    private int fields(int brace, Paths.Node object, int depth) {
        int i = afterSpaces(brace + 1);
        if (at(i) == '}') {
            return i + 1;
        }
        Paths.Node previous = null;
        while (at(i) == '"') {
            Paths.Node node = name(i + 1, object, previous == null ? object.likelyChild : previous.likelySibling);
            if (node == null) {
                return DECLINED;
            }
            if (previous == null) {
                object.likelyChild = node;
            } else {
                previous.likelySibling = node;
            }
            previous = node;
            i = afterSpaces(i + node.name.length + 2);
            i = at(i) == ':' ? afterSpaces(value(afterSpaces(i + 1), node, depth)) : DECLINED;
            if (at(i) != ',') {
                return at(i) == '}' ? i + 1 : DECLINED;
            }
            i = afterSpaces(i + 1);
        }
        return DECLINED;
    }

    private Paths.@Nullable Node name(int from, Paths.Node object, Paths.@Nullable Node likely) {
        if (likely != null
                && at(from + likely.name.length) == '"'
                && Words.equal(bytes, from, from + likely.name.length, likely.name, 0, likely.name.length)) {
            return likely;
        }
        int end = plainEnd(from);
        if (at(end) != '"') {
            return null;
        }
        Paths.Node node = paths.child(object, new String(bytes, from, end - from, UTF_8));
        return node.path.length() > Parsing.MAX_PATH ? null : node;
    }

    private int value(int from, Paths.Node node, int depth) {
        int first = at(from);
        if (values.size() > Columns.MAX - 2 || depth >= Parsing.MAX_DEPTH) {
            return DECLINED;
        }
        if (first == '"') {
            return string(from + 1, node);
        }
        if (first == '[') {
            keep(node.needed && !node.envelope, node.path, from, from, Row.Kind.NULL);
            return node.indexed ? DECLINED : elements(from, node, depth + 1);
        }
        if (first == '{') {
            if (node.needed && !node.envelope) {
                return DECLINED; // it may wrap an id
            }
            keep(node.needed, node.path, from, from + 1, Row.Kind.OTHER);
            if (node.envelope) {
                keep(true, node.path + ".", from, from, Row.Kind.NULL);
            }
            return fields(from, node, depth + 1);
        }
        return first >= 'a' ? word(from, node) : number(from, node);
    }

    private int elements(int bracket, Paths.Node node, int depth) {
        int i = afterSpaces(bracket + 1);
        if (at(i) != ']') {
            i = afterSpaces(value(i, node, depth));
            while (at(i) == ',') {
                i = afterSpaces(value(afterSpaces(i + 1), node, depth));
            }
        }
        return at(i) == ']' ? i + 1 : DECLINED;
    }

    private int string(int from, Paths.Node node) {
        int end = plainEnd(from);
        while (at(end) == '\\' && !node.needed && "\"\\/bfnrt".indexOf(at(end + 1)) >= 0) {
            end = plainEnd(end + 2);
        }
        keep(node.needed, node.path, from, end, Row.Kind.QUOTED);
        return at(end) == '"' ? end + 1 : DECLINED;
    }

    /** The first quote, backslash or control character from an index on. */
    private int plainEnd(int from) {
        int i = Words.find(bytes, from, to, ' ', '"', '\\', '\\');
        while (i < to && bytes[i] < 0) {
            i = Words.find(bytes, i + 1, to, ' ', '"', '\\', '\\');
        }
        return i;
    }

    private int word(int from, Paths.Node node) {
        for (int i = 0; i < WORDS.size(); i++) {
            String word = WORDS.get(i);
            int length = 0;
            while (length < word.length() && at(from + length) == word.charAt(length)) {
                length++;
            }
            if (length == word.length()) {
                keep(
                        node.needed,
                        node.path,
                        from,
                        i == 0 ? from : from + length,
                        i == 0 ? Row.Kind.NULL : Row.Kind.OTHER);
                return from + length;
            }
        }
        return DECLINED;
    }

    private int number(int from, Paths.Node node) {
        int first = at(from) == '-' ? from + 1 : from;
        int end = at(first) == '0' ? first + 1 : afterDigits(first);
        if (at(end) == '.') {
            end = afterDigits(end + 1);
        }
        keep(node.needed, node.path, from, end, Row.Kind.NUMBER);
        return end;
    }

    private int afterDigits(int from) {
        int i = from;
        while (at(i) >= '0' && at(i) <= '9') {
            i++;
        }
        return i == from ? DECLINED : i;
    }

    private void keep(boolean wanted, String path, int from, int end, Row.Kind kind) {
        if (wanted) {
            values.add(from, end, kind);
            shape = paths.longer(shape, path);
        }
    }

    private int afterSpaces(int from) {
        int i = from;
        while (at(i) == ' ') {
            i++;
        }
        return i;
    }

    /** The byte at an index, or -1 outside the text, as at {@link #DECLINED}. */
    private int at(int index) {
        return index >= 0 && index < to ? bytes[index] & 0xFF : -1;
    }
}
