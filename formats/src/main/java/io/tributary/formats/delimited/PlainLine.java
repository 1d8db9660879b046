package io.tributary.formats.delimited;

import io.tributary.formats.bytes.Words;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Text;

/**
 * The fast path for delimited text, for what nearly every line is: two or more fields of printable ASCII, with
 * no quote and no padding. One pass finds the separator, the fields and the end of the line. All else is declined.
 */
public final class PlainLine {
    public static final int DECLINED = -1;

    /** Below it are the control characters, the space and the double quote. */
    private static final char LEAST = '#';

    private PlainLine() {}

    /**
     * Fills the row as {@link Splitter} would, and returns the index of the line break, or {@code to} if there is none.
     *
     * @param separator the separator, or {@link Separators#DETECT} for the only one that the line holds
     */
    public static int split(byte[] bytes, int from, int to, char separator, Row row) {
        row.slice(bytes);
        int end = fieldEnd(bytes, from, to, separator);
        char found = end == to ? Separators.DETECT : (char) bytes[end];
        if (end == from || !accepts(separator, found)) {
            return DECLINED;
        }
        row.add(from, end, Row.Kind.BARE);
        row.separatedBy(separator == Separators.DETECT ? found : separator);
        do {
            int start = end + 1;
            end = fieldEnd(bytes, start, to, separator);
            if (end == start) {
                return DECLINED;
            }
            row.add(start, end, Row.Kind.BARE);
        } while (end < to && bytes[end] == found);
        if (row.size() > 2 && row.separator() == Splitter.BLANKS) {
            Splitter.dropRemark(row);
        }
        return end == to || Text.endsLine(bytes[end] & 0xFF) ? end : DECLINED;
    }

    private static int fieldEnd(byte[] bytes, int from, int to, char separator) {
        return separator == Separators.DETECT
                ? Words.find(bytes, from, to, LEAST, ',', ';', '|')
                : Words.find(bytes, from, to, LEAST, separator, separator, separator);
    }

    private static boolean accepts(char separator, char found) {
        if (separator == Separators.DETECT) {
            return found == ',' || found == ';' || found == '|' || Text.isBlank(found);
        }
        return Splitter.separates(found, separator);
    }
}
