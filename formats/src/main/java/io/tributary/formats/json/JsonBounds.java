package io.tributary.formats.json;

import io.tributary.formats.text.Text;
import java.util.HexFormat;

/**
 * Finds where JSON starts and ends in text, without judging it. Records are cut out before they are parsed so that a
 * broken one costs only itself, and so that an array may be far longer than the limit on a record.
 */
public final class JsonBounds {
    private static final int GUID_PREFIX = 8;

    private JsonBounds() {}

    /** Whether the text at an offset is JSON, and not an id such as {@code [deleted]} or a GUID in braces. */
    public static boolean startsValue(Text text, int offset) {
        if (text.at(offset) == '{') {
            return !isGuid(text, offset + 1);
        }
        if (text.at(offset) != '[') {
            return false;
        }
        int next = text.at(text.afterBlanks(offset + 1));
        return Text.endsLine(next) || "{[]\"'-0123456789".indexOf(next) >= 0;
    }

    /** Whether the text at an offset is a string that holds a JSON object, as when a value was serialized twice. */
    public static boolean startsObjectInString(Text text, int offset) {
        if (text.at(offset) != '"' || text.at(offset + 1) != '{') {
            return false;
        }
        int next = text.afterBlanks(offset + 2);
        return text.at(next) == '\\' && text.at(next + 1) == '"';
    }

    /** Whether the text at an offset opens an array of records, and not a pair such as {@code [1, 2]}. */
    public static boolean startsList(Text text, int offset) {
        int next = offset + 1;
        while (next <= Text.MAX_RECORD && isSpace(text.at(next))) {
            next++;
        }
        return text.at(offset) == '[' && (text.at(next) == Text.END || "{[]".indexOf(text.at(next)) >= 0);
    }

    /**
     * The offset after the value at the cursor, or one above {@link Text#MAX_RECORD}. A value that is cut off ends with
     * its line if that is inside a string, or if {@code lineByLine} and the next line cannot be a part of it.
     */
    public static int end(Text text, boolean lineByLine) {
        int depth = 0;
        int i = 0;
        for (; i <= Text.MAX_RECORD && text.at(i) != Text.END; i++) {
            int c = text.at(i);
            if (c == '"') {
                i = stringEnd(text, i);
                if (text.at(i) != '"') {
                    return i;
                }
            } else if (c == '{' || c == '[') {
                depth++;
            } else if (depth == 0 ? i > 0 && endsScalar(c) : lineByLine && startsRecord(text, i)) {
                return i;
            } else if ((c == '}' || c == ']') && --depth <= 0) {
                return i + 1;
            }
        }
        return i;
    }

    public static boolean isSpace(int c) {
        return Text.isBlank(c) || c == '\n' || c == '\r';
    }

    private static boolean endsScalar(int c) {
        return c == ',' || c == ']' || isSpace(c);
    }

    /** Whether a line ends at an offset, and the next starts as no line inside a printed value does. */
    private static boolean startsRecord(Text text, int offset) {
        if (!Text.endsLine(text.at(offset))) {
            return false;
        }
        int next = text.at(offset + (text.at(offset) == '\r' && text.at(offset + 1) == '\n' ? 2 : 1));
        return !isSpace(next) && "\"}],".indexOf(next) < 0;
    }

    /** The offset of the closing quote, or else of the line's end. */
    private static int stringEnd(Text text, int quote) {
        int i = quote + 1;
        while (i <= Text.MAX_RECORD && text.at(i) != '"' && !Text.endsLine(text.at(i))) {
            i += text.at(i) == '\\' && !Text.endsLine(text.at(i + 1)) ? 2 : 1;
        }
        return i;
    }

    private static boolean isGuid(Text text, int offset) {
        for (int i = 0; i < GUID_PREFIX; i++) {
            if (!HexFormat.isHexDigit(text.at(offset + i))) {
                return false;
            }
        }
        return text.at(offset + GUID_PREFIX) == '-';
    }
}
