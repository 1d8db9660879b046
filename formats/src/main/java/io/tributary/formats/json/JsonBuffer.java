package io.tributary.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.tributary.formats.bytes.Words;
import java.util.Arrays;
import java.util.HexFormat;

/** Builds one JSON object after another in a reused array. The caller supplies the punctuation. */
public final class JsonBuffer {
    private static final int MAX_BYTES_PER_CHAR = 6;
    private static final int MAX_LONG_BYTES = 20;
    private static final char DELETE = 0x7F;

    private byte[] bytes = new byte[256];
    private int size;

    public int size() {
        return size;
    }

    /** Keeps only the first bytes. */
    public JsonBuffer truncate(int count) {
        size = count;
        return this;
    }

    /** Appends ASCII as it is. */
    @SuppressWarnings("deprecation") // this getBytes drops the high bytes, which for ASCII is right and a plain copy
    public JsonBuffer raw(String ascii) {
        reserve(ascii.length());
        ascii.getBytes(0, ascii.length(), bytes, size);
        size += ascii.length();
        return this;
    }

    public JsonBuffer number(long value) {
        reserve(MAX_LONG_BYTES);
        size = NumberOutput.outputLong(value, bytes, size);
        return this;
    }

    public JsonBuffer bool(boolean value) {
        return raw(value ? "true" : "false");
    }

    /** Appends an {@code int64} id as a number, and any other as a string. */
    public JsonBuffer id(Object id) {
        return id instanceof Long number ? number(number) : string(id.toString());
    }

    public JsonBuffer string(String text) {
        reserve(MAX_BYTES_PER_CHAR * text.length() + 2);
        bytes[size++] = '"';
        byte[] utf8 = text.getBytes(UTF_8); // with a question mark for half a surrogate pair
        boolean plain = Words.find(utf8, 0, utf8.length, '#', '\\', DELETE, '?') == utf8.length;
        if (plain) {
            System.arraycopy(utf8, 0, bytes, size, utf8.length);
            size += utf8.length;
        }
        for (int i = 0; !plain && i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c < DELETE && c != '"' && c != '\\') {
                bytes[size++] = (byte) c;
            } else {
                int point = text.codePointAt(i);
                special(point);
                i += Character.charCount(point) - 1;
            }
        }
        bytes[size++] = '"';
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    /** Also escapes what some readers take for a line break or a terminal acts on, and half a surrogate pair. */
    private void special(int point) {
        switch (point) {
            case '"' -> raw("\\\"");
            case '\\' -> raw("\\\\");
            case '\n' -> raw("\\n");
            case '\r' -> raw("\\r");
            case '\t' -> raw("\\t");
            default -> {
                boolean escaped = point < 0xA0 || point == 0x2028 || point == 0x2029 || point >> 11 == 0xD800 >> 11;
                if (escaped) {
                    raw("\\u").raw(HexFormat.of().toHexDigits((char) point));
                } else {
                    utf8(point);
                }
            }
        }
    }

    private void utf8(int point) {
        int following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
        bytes[size++] = (byte) ((0xFF80 >> following) | (point >> (6 * following)));
        for (int i = following - 1; i >= 0; i--) {
            bytes[size++] = (byte) (0x80 | ((point >> (6 * i)) & 0x3F));
        }
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }
}
