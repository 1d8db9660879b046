package io.tributary.formats.delimited;

import io.tributary.formats.row.Row;
import io.tributary.formats.text.Text;

/** The spaces outside ASCII that web pages and spreadsheets leave round a cell, and that no one sees. */
public final class Spaces {
    private static final String INVISIBLE = "\u00A0\u2007\u202F\u200B\uFEFF";

    private Spaces() {}

    /** Whether a character is dropped from either end of a field without quotes. */
    public static boolean isPadding(char c) {
        return Text.isBlank(c) || INVISIBLE.indexOf(c) >= 0;
    }

    /** Drops them from a row whose plain spaces are gone. */
    static void trim(Row row) {
        for (int field = 0; field < row.size(); field++) {
            if (!row.isEmpty(field)
                    && (row.bytes()[row.from(field)] | row.bytes()[row.to(field) - 1]) < 0
                    && row.kind(field) == Row.Kind.BARE) {
                trim(row, field);
            }
        }
    }

    private static void trim(Row row, int field) {
        int from = row.from(field);
        int to = row.to(field);
        for (int length = at(row.bytes(), from, to); length > 0; length = at(row.bytes(), from, to)) {
            from += length;
        }
        for (int length = before(row.bytes(), from, to); length > 0; length = before(row.bytes(), from, to)) {
            to -= length;
        }
        row.set(field, from, to, Row.Kind.BARE);
    }

    /** The length of the padding character that valid UTF-8 ends with, or 0. */
    private static int before(byte[] bytes, int from, int to) {
        int last = to - 1;
        while (last > from && (bytes[last] & 0xC0) == 0x80) {
            last--;
        }
        return last < from ? 0 : at(bytes, last, to);
    }

    /** The length of the one that it starts with, or 0. */
    private static int at(byte[] bytes, int from, int to) {
        int length = from == to ? 0 : Math.max(1, Integer.numberOfLeadingZeros(~bytes[from] << 24));
        if (length == 0 || length > Math.min(3, to - from)) {
            return 0;
        }
        int point = length == 1 ? bytes[from] : bytes[from] & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            point = point << 6 | (bytes[from + i] & 0x3F);
        }
        return isPadding((char) point) ? length : 0;
    }
}
