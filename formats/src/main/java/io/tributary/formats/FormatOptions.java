package io.tributary.formats;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the form of the input. Null means "detect it".
 *
 * <p>The first four describe the edges. Queries and blocked ids are often written by other hands, so there each is
 * only a hint, taken where it fits: column names that the file has, a separator that it contains, a header where the
 * first line could be either, and an encoding for what is not UTF-8.
 *
 * @param columns {@code SRC,DST[,TIME]}: header names, positions from 1, or dotted JSON paths; an end may be several, joined by {@code +}
 * @param header whether delimited text starts with a header
 * @param separator what divides fields; a space stands for any run of spaces and tabs
 * @param encoding the name of a character set; a byte-order mark overrules it
 * @param times the unit of numeric times
 * @param timed whether event time or a window is on; only then are times read
 * @param changes how edges change; queries and blocked ids have no use for it
 * @param selection which parts of a record of edges count
 */
public record FormatOptions(
        @Nullable String columns,
        @Nullable Boolean header,
        @Nullable Character separator,
        @Nullable String encoding,
        TimeFormat times,
        boolean timed,
        ChangeOptions changes,
        Selection selection)
        implements Serializable {
    /** Throws {@link IllegalArgumentException}, with a message that names the option, for a value that cannot work. */
    public FormatOptions {
        if (columns != null) {
            checkColumns(columns, header);
        }
        checkSelection(selection, columns, header);
        if (separator != null && !canSeparate(separator)) {
            throw new IllegalArgumentException("--separator must be one ASCII character other than a letter, a digit, "
                    + "a double quote or a line break, but is " + BadRecord.quote(separator.toString()));
        }
        if (encoding != null) {
            charset(encoding);
        }
    }

    /** The two or three parts of {@link #columns}, or none. */
    public List<String> columnList() {
        return columns == null ? List.of() : split(columns);
    }

    public @Nullable Charset charset() {
        return encoding == null ? null : charset(encoding);
    }

    public static boolean canSeparate(char c) {
        return c > 0 && c < 0x7F && !Character.isLetterOrDigit(c) && "\"\r\n".indexOf(c) < 0;
    }

    /** The index that a part of {@link #columns} gives, or a negative number if the part is a name. */
    public static int position(String column) {
        return column.matches("\\d{1,9}") ? Integer.parseInt(column) - 1 : -1;
    }

    /** Whether a part of {@link #columns} is a position, or several joined by {@code +}. */
    public static boolean isPlaced(String column) {
        return Arrays.stream(column.split("\\+", -1)).allMatch(part -> position(part.strip()) >= 0);
    }

    private static void checkSelection(Selection selection, @Nullable String columns, @Nullable Boolean header) {
        Links links = selection.links();
        if (links != null && columns != null) {
            throw new IllegalArgumentException(
                    "--link does not go with --columns, since both say where the ids are; to name the time, use --time-column");
        }
        if (links != null
                && Boolean.FALSE.equals(header)
                && !links.fields().stream().allMatch(Links.Field::isPlaced)) {
            throw new IllegalArgumentException("with --no-header, --link must give positions such as user=1,device=2");
        }
        String time = selection.timeColumn();
        if (time != null
                && (time.isBlank()
                        || time.matches("0+|-\\d+")
                        || (columns != null && split(columns).size() > 2))) {
            throw new IllegalArgumentException(
                    "--time-column must be a name or a position from 1, and does not go with a TIME in --columns");
        }
    }

    private static void checkColumns(String columns, @Nullable Boolean header) {
        List<String> parts = split(columns);
        String given = ", but is " + BadRecord.quote(columns);
        if (parts.size() < 2 || parts.size() > 3 || parts.contains("")) {
            throw new IllegalArgumentException("--columns must be SRC,DST or SRC,DST,TIME" + given);
        }
        if (parts.stream().anyMatch(part -> part.matches("(\\d+\\+)*(0+|-\\d+)(\\+\\d+)*"))) {
            throw new IllegalArgumentException("--columns counts positions from 1" + given);
        }
        if (new HashSet<>(parts).size() < parts.size()) {
            throw new IllegalArgumentException("--columns must name different columns" + given);
        }
        if (Boolean.FALSE.equals(header) && !parts.stream().allMatch(FormatOptions::isPlaced)) {
            throw new IllegalArgumentException("with --no-header, --columns must give positions such as 1,2" + given);
        }
    }

    private static List<String> split(String columns) {
        return Arrays.stream(columns.split(",", -1)).map(String::strip).toList();
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding " + BadRecord.quote(name) + " is unknown; try UTF-8, UTF-16LE or windows-1252", e);
        }
    }
}
