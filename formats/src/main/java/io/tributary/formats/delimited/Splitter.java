package io.tributary.formats.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldModifier;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.Signatures;
import io.tributary.formats.row.Columns;
import io.tributary.formats.row.Row;
import io.tributary.formats.text.Text;
import io.tributary.formats.text.TextFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits one record of delimited text. FastCSV defines the result. A record whose quotes, if any, simply enclose whole
 * fields takes a shorter way that copies and allocates nothing.
 */
public final class Splitter {
    /** The separator that stands for any run of spaces and tabs. */
    public static final char BLANKS = ' ';

    private static final Pattern ESCAPE = Pattern.compile("\\\\[\\\\\"]");

    /** Adds fields to a row as FastCSV finds them, since only here does it tell which were quoted. */
    private record Collector(Row row, char separator) implements FieldModifier {
        @Override
        public String modify(long line, int index, boolean quoted, String text) {
            String field = quoted ? text : withoutPadding(text);
            if (quoted || separator != BLANKS || !field.isEmpty()) {
                row.add(field, quoted ? Row.Kind.QUOTED : Row.Kind.BARE);
            }
            return field;
        }
    }

    private Splitter() {}

    /** Fills the row from valid UTF-8. Returns false if the text ends inside quotes. */
    public static boolean split(byte[] bytes, int from, int to, char separator, Row row) throws BadRecord {
        if (!splitPlain(bytes, from, to, separator, row)
                && !splitEscaped(new String(bytes, from, to - from, UTF_8), separator, row)) {
            return false;
        }
        Spaces.trim(row);
        row.separatedBy(separator);
        if (separator == BLANKS) {
            dropRemark(row);
        }
        return true;
    }

    /** The short way. Returns false for a record that needs {@link #splitAny}. */
    static boolean splitPlain(byte[] bytes, int from, int to, char separator, Row row) {
        row.slice(bytes);
        int i = from;
        while (true) {
            i = afterPadding(bytes, i, to, separator);
            if (i == to && separator == BLANKS) {
                return true;
            }
            i = i < to && bytes[i] == '"'
                    ? addQuoted(bytes, i, to, separator, row)
                    : addBare(bytes, i, to, separator, row);
            if (i == to) {
                return true;
            }
            if (!separates(bytes[i++], separator)) {
                return false;
            }
        }
    }

    /** Spark puts a backslash before a quote. That is how a record is read only if it cannot be read otherwise. */
    private static boolean splitEscaped(String record, char separator, Row row) throws BadRecord {
        if (!record.contains("\\\"")) {
            return splitAny(record, separator, row);
        }
        try {
            if (splitAny(record, separator, row)) {
                return true;
            }
        } catch (BadRecord notStandard) {
            return splitAny(doubled(record), separator, row);
        }
        try {
            return splitAny(doubled(record), separator, row);
        } catch (BadRecord goesOnInTheNextLine) {
            return false;
        }
    }

    /** Other backslashes stay, so that an id is the same in a record that has no such quote. */
    private static String doubled(String record) {
        return ESCAPE.matcher(record)
                .replaceAll(
                        escape -> escape.group().equals("\\\"") ? "\"\"" : Matcher.quoteReplacement(escape.group()));
    }

    /** The way through FastCSV. Returns false if the text ends inside quotes. */
    static boolean splitAny(String record, char separator, Row row) throws BadRecord {
        row.clear();
        StringArrayHandler handler =
                StringArrayHandler.of(fields -> fields.fieldModifier(new Collector(row, separator)));
        // FastCSV lets the end of its input close a quote. A last field of our own shows whether it had to.
        String text = (separator == BLANKS ? tabsAsSpaces(record) : record) + separator + "x";
        try {
            CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(true)
                    .ofSingleCsvRecord(handler, text);
        } catch (CsvParseException e) {
            throw new BadRecord(
                    row.size() > Columns.MAX / 2
                            ? "the line has too many fields"
                            : "text follows a closing quote; inside quotes, write a quote as \"\"");
        }
        if (row.kind(row.size() - 1) == Row.Kind.QUOTED) {
            return false;
        }
        row.truncate(row.size() - 1);
        refuseBareControls(row, separator);
        return true;
    }

    /** Adds the field at an index, and returns the index of what ended it. */
    private static int addBare(byte[] bytes, int from, int to, char separator, Row row) {
        int end = from;
        while (end < to) {
            int c = bytes[end] & 0xFF;
            if (c == separator || (c < ' ' && (c != '\t' || separator == BLANKS))) {
                break;
            }
            end++;
        }
        int last = end;
        while (last > from && Text.isBlank(bytes[last - 1])) {
            last--;
        }
        row.add(from, last, Row.Kind.BARE);
        return end;
    }

    /** As {@link #addBare}. If the quote is not closed, that index is its own. */
    private static int addQuoted(byte[] bytes, int quote, int to, char separator, Row row) {
        for (int i = quote + 1; i < to; i++) {
            if (bytes[i] == '"') {
                row.add(quote + 1, i, Row.Kind.QUOTED);
                return separator == BLANKS ? i + 1 : afterPadding(bytes, i + 1, to, separator);
            }
        }
        return quote;
    }

    private static int afterPadding(byte[] bytes, int from, int to, char separator) {
        int i = from;
        while (i < to && (bytes[i] == ' ' || (bytes[i] == '\t' && separator != '\t'))) {
            i++;
        }
        return i;
    }

    static boolean separates(int c, char separator) {
        return c == separator || (c == '\t' && separator == BLANKS);
    }

    private static String withoutPadding(String field) {
        int from = 0;
        int to = field.length();
        while (from < to && Text.isBlank(field.charAt(from))) {
            from++;
        }
        while (from < to && Text.isBlank(field.charAt(to - 1))) {
            to--;
        }
        return field.substring(from, to);
    }

    /** FastCSV takes one separator, so tabs outside quoted fields become spaces. */
    private static String tabsAsSpaces(String record) {
        char[] chars = record.toCharArray();
        boolean quotedField = false;
        boolean inside = false;
        for (int i = 0; i < chars.length; i++) {
            if (!inside && Text.isBlank(chars[i])) {
                chars[i] = ' ';
                quotedField = false;
            } else if (chars[i] == '"' && (quotedField || i == 0 || chars[i - 1] == ' ')) {
                quotedField = true;
                inside = !inside;
            }
        }
        return new String(chars);
    }

    /** Hive puts Ctrl-B between the elements of a list, and Ctrl-C after the key of a map. */
    private static void refuseBareControls(Row row, char separator) throws BadRecord {
        for (int field = 0; field < row.size(); field++) {
            if (row.kind(field) == Row.Kind.BARE
                    && row.text(field)
                            .chars()
                            .anyMatch(c ->
                                    Signatures.isControl(c) && !(separator == TextFile.CTRL_A && (c == 2 || c == 3)))) {
                throw new BadRecord("the line holds control characters, so it is binary data and not text");
            }
        }
    }

    /** Drops a comment after the two ends, or the attributes that NetworkX writes there in braces. */
    static void dropRemark(Row row) {
        for (int field = 2; field < row.size(); field++) {
            boolean braces = row.hasAt(field, 0, "{'") || row.hasAt(field, 0, "{\"") || row.is(field, "{}");
            if (row.kind(field) == Row.Kind.BARE && (braces || row.is(field, "#"))) {
                row.truncate(field);
            }
        }
    }
}
