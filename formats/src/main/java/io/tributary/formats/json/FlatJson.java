package io.tributary.formats.json;

import io.tributary.formats.bytes.Words;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;

/**
 * The fast path for JSON, which copies and allocates nothing. It takes one object of strings without escapes and
 * whole numbers, which is what nearly every edge and query is, and declines all else.
 */
final class FlatJson {
    private static final int DECLINED = -1;
    private static final int MAX_DIGITS = 20;

    private FlatJson() {}

    /** Fills the rows from valid UTF-8 as Jackson would, or returns false. */
    static boolean read(byte[] bytes, int from, int to, Row names, Row values) {
        names.slice(bytes);
        values.slice(bytes);
        int i = after('{', bytes, from, to);
        while (i != DECLINED && names.size() < Columns.MAX) {
            i = after(':', bytes, string(bytes, i, to, names), to);
            if (i == DECLINED) {
                return false;
            }
            i = i < to && bytes[i] == '"' ? string(bytes, i, to, values) : number(bytes, i, to, values);
            if (after('}', bytes, i, to) == to) {
                return true;
            }
            i = after(',', bytes, i, to);
        }
        return false;
    }

    /** The index after a mark and the spaces round it. */
    private static int after(char mark, byte[] bytes, int from, int to) {
        if (from == DECLINED) {
            return DECLINED;
        }
        int i = afterSpaces(bytes, from, to);
        return i < to && bytes[i] == mark ? afterSpaces(bytes, i + 1, to) : DECLINED;
    }

    private static int afterSpaces(byte[] bytes, int from, int to) {
        int i = from;
        while (i < to && bytes[i] == ' ') {
            i++;
        }
        return i;
    }

    private static int string(byte[] bytes, int from, int to, Row into) {
        if (from == to || bytes[from] != '"') {
            return DECLINED;
        }
        int i = from;
        do {
            i = Words.find(bytes, i + 1, to, ' ', '"', '\\', '\\');
        } while (i < to && bytes[i] < 0);
        if (i == to || bytes[i] != '"') {
            return DECLINED;
        }
        into.add(from + 1, i, Row.Kind.QUOTED);
        return i + 1;
    }

    private static int number(byte[] bytes, int from, int to, Row into) {
        int first = from < to && bytes[from] == '-' ? from + 1 : from;
        int i = first;
        while (i < to && bytes[i] >= '0' && bytes[i] <= '9') {
            i++;
        }
        if (i == first || i - first > MAX_DIGITS || (bytes[first] == '0' && i > first + 1)) {
            return DECLINED;
        }
        into.add(from, i, Row.Kind.NUMBER);
        return i;
    }
}
