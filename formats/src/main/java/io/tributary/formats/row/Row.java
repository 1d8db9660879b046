package io.tributary.formats.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.bytes.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one record, as slices of UTF-8. It is filled again for each record. A field that it lacks is empty. */
public final class Row {
    private static final int SAFE_DIGITS = 18;

    private static final Kind[] KINDS = Kind.values();

    private byte[] own = new byte[64];
    private byte[] bytes = own;
    private int[] bounds = new int[16];
    private byte[] kinds = new byte[8];
    private int size;
    private char separator;

    /** For each field that is an element of a list, the field with the next. Only {@link #lay} sets it. */
    private int[] chain = {};

    /** How a field was written. */
    public enum Kind {
        /** Delimited text without quotes. */
        BARE,
        /** Delimited text in quotes, or a JSON string. */
        QUOTED,
        NUMBER,
        NULL,
        /** A JSON boolean, object or array, or a string that is not Unicode. */
        OTHER;
    }

    /** Empties the row, for {@link #add(int, int, Kind)} to add slices of the array. */
    public void slice(byte[] source) {
        bytes = source;
        size = 0;
    }

    /** Empties the row, for {@link #add(String, Kind)}. */
    public void clear() {
        slice(own);
    }

    @SuppressWarnings("EnumOrdinal") // a byte is stored without the collector's write barrier
    public void add(int from, int to, Kind kind) {
        if (size == kinds.length) {
            grow();
        }
        bounds[2 * size] = from;
        bounds[2 * size + 1] = to;
        kinds[size++] = (byte) kind.ordinal();
    }

    public void add(String text, Kind kind) {
        byte[] utf8 = text.getBytes(UTF_8);
        add(utf8, 0, utf8.length, kind);
    }

    /** Adds a copy of some bytes to a row that was {@linkplain #clear cleared}. */
    public void add(byte[] source, int from, int to, Kind kind) {
        int end = size == 0 ? 0 : to(size - 1);
        add(end, end, kind);
        extend(source, from, to);
    }

    /** Appends a copy of some bytes to the last field of such a row. */
    public void extend(byte[] source, int from, int to) {
        int end = to(size - 1);
        if (to - from > own.length - end) {
            own = Arrays.copyOf(own, 2 * (end + to - from));
            bytes = own;
        }
        System.arraycopy(source, from, own, end, to - from);
        bounds[2 * size - 1] = end + to - from;
    }

    /** Changes a field that the row has. */
    @SuppressWarnings("EnumOrdinal")
    public void set(int field, int from, int to, Kind kind) {
        bounds[2 * field] = from;
        bounds[2 * field + 1] = to;
        kinds[field] = (byte) kind.ordinal();
    }

    /** Lays the fields over an array, and says for each which comes {@link #next} in its list. */
    public void lay(byte[] source, int[] following) {
        bytes = source;
        chain = following;
    }

    /** The field with the next element of a field's list, or {@link Columns#NONE}. */
    public int next(int field) {
        return field < chain.length ? chain[field] : Columns.NONE;
    }

    public void separatedBy(char mark) {
        separator = mark;
    }

    /** What divided the fields, if they are delimited text. */
    public char separator() {
        return separator;
    }

    public void truncate(int count) {
        size = count;
    }

    public void dropFirstByte(int field) {
        bounds[2 * field]++;
    }

    public int size() {
        return size;
    }

    /** The number of fields up to the last that is not empty. */
    public int width() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int from(int field) {
        return bounds[2 * field];
    }

    public int to(int field) {
        return bounds[2 * field + 1];
    }

    public int length(int field) {
        return has(field) ? to(field) - from(field) : 0;
    }

    public Kind kind(int field) {
        return has(field) ? KINDS[kinds[field]] : Kind.NULL;
    }

    public boolean has(int field) {
        return field >= 0 && field < size;
    }

    public boolean isEmpty(int field) {
        return length(field) == 0;
    }

    public String text(int field) {
        return has(field) ? new String(bytes, from(field), length(field), UTF_8) : "";
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** The value of a field of 1 to 18 digits, or -1 for any other. */
    public long digits(int field) {
        int length = length(field);
        if (length == 0 || length > SAFE_DIGITS) {
            return -1;
        }
        int head = ((length - 1) & (Long.BYTES - 1)) + 1;
        long value = Words.digits(bytes, from(field), head);
        for (int i = head; i < length && value >= 0; i += Long.BYTES) {
            long eight = Words.digits(bytes, from(field) + i, Long.BYTES);
            value = eight < 0 ? -1 : 100_000_000 * value + eight;
        }
        return value;
    }

    /** Whether a field is a word, given in lower-case ASCII, in any letter case. */
    public boolean is(int field, String word) {
        return length(field) == word.length() && hasAt(field, 0, word);
    }

    /** Whether a field has such a word at an offset. */
    public boolean hasAt(int field, int offset, String word) {
        if (offset < 0 || offset + word.length() > length(field)) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            int c = bytes[from(field) + offset + i];
            if ((c >= 'A' && c <= 'Z' ? c + 'a' - 'A' : c) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether any field {@link #is} a word. */
    boolean contains(String word) {
        for (int field = 0; field < size; field++) {
            if (is(field, word)) {
                return true;
            }
        }
        return false;
    }

    /** Whether two fields are both there, and have the same text. */
    public boolean areSame(int one, int other) {
        return has(one) && has(other) && Words.equal(bytes, from(one), to(one), bytes, from(other), to(other));
    }

    public boolean hasSameTexts(Row other) {
        if (size != other.size) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            if (!Words.equal(bytes, from(i), to(i), other.bytes, other.from(i), other.to(i))) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        kinds = Arrays.copyOf(kinds, 2 * size);
        bounds = Arrays.copyOf(bounds, 4 * size);
    }

    public static Row of(List<String> texts) {
        Row row = new Row();
        texts.forEach(text -> row.add(text, Kind.BARE));
        return row;
    }
}
