package io.tributary.job.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one record, as slices of UTF-8. It is filled again for each record. A field that it lacks is empty. */
final class Row {
    private static final int SAFE_DIGITS = 18;

    private static final Kind[] KINDS = Kind.values();

    private byte[] own = new byte[64];
    private byte[] bytes = own;
    private int[] bounds = new int[16];
    private byte[] kinds = new byte[8];
    private int size;
    private char separator;

    /** How a field was written. */
    enum Kind {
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
    void slice(byte[] source) {
        bytes = source;
        size = 0;
    }

    /** Empties the row, for {@link #add(String, Kind)}. */
    void clear() {
        slice(own);
    }

    @SuppressWarnings("EnumOrdinal") // a byte is stored without the collector's write barrier
    void add(int from, int to, Kind kind) {
        if (size == kinds.length) {
            grow();
        }
        bounds[2 * size] = from;
        bounds[2 * size + 1] = to;
        kinds[size++] = (byte) kind.ordinal();
    }

    void add(String text, Kind kind) {
        byte[] utf8 = text.getBytes(UTF_8);
        int from = size == 0 ? 0 : to(size - 1);
        if (utf8.length > own.length - from) {
            own = Arrays.copyOf(own, 2 * (from + utf8.length));
            bytes = own;
        }
        System.arraycopy(utf8, 0, own, from, utf8.length);
        add(from, from + utf8.length, kind);
    }

    void separatedBy(char mark) {
        separator = mark;
    }

    /** What divided the fields, if they are delimited text. */
    char separator() {
        return separator;
    }

    void truncate(int count) {
        size = count;
    }

    void dropFirstByte(int field) {
        bounds[2 * field]++;
    }

    int size() {
        return size;
    }

    /** The number of fields up to the last that is not empty. */
    int width() {
        int width = size;
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    byte[] bytes() {
        return bytes;
    }

    int from(int field) {
        return bounds[2 * field];
    }

    int to(int field) {
        return bounds[2 * field + 1];
    }

    int length(int field) {
        return has(field) ? to(field) - from(field) : 0;
    }

    Kind kind(int field) {
        return has(field) ? KINDS[kinds[field]] : Kind.NULL;
    }

    boolean has(int field) {
        return field >= 0 && field < size;
    }

    boolean isEmpty(int field) {
        return length(field) == 0;
    }

    String text(int field) {
        return has(field) ? new String(bytes, from(field), length(field), UTF_8) : "";
    }

    List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** The value of a field of 1 to 18 digits, or -1 for any other. */
    long digits(int field) {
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
    boolean is(int field, String word) {
        return length(field) == word.length() && hasAt(field, 0, word);
    }

    /** Whether a field has such a word at an offset. */
    boolean hasAt(int field, int offset, String word) {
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

    boolean hasSameTexts(Row other) {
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

    static Row of(List<String> texts) {
        Row row = new Row();
        texts.forEach(text -> row.add(text, Kind.BARE));
        return row;
    }
}
