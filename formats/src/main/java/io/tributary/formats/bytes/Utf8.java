package io.tributary.formats.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** Strict checks of UTF-8, which the JDK's conversions would pass with a replacement character. */
public final class Utf8 {
    private static final int EXCERPT_BYTES = 1024;

    private Utf8() {}

    public static boolean isValid(byte[] bytes, int from, int to) {
        int i = from;
        while (i < to) {
            int length = bytes[i] >= 0 ? 1 : sequenceLength(bytes, i, to);
            if (length == 0) {
                return false;
            }
            i += length;
        }
        return true;
    }

    public static boolean isAscii(byte[] bytes, int from, int to) {
        int all = 0;
        for (int i = from; i < to; i++) {
            all |= bytes[i];
        }
        return all >= 0;
    }

    /** Whether a string has no half of a surrogate pair, and so has a UTF-8 form. */
    public static boolean canEncode(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i)) && !Character.isSupplementaryCodePoint(text.codePointAt(i++))) {
                return false;
            }
        }
        return true;
    }

    /** The start of any bytes as text for a person, of at most 1 KiB in UTF-8. */
    public static String excerpt(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, Math.min(to - from, EXCERPT_BYTES + 3), UTF_8);
        CharBuffer fitting = CharBuffer.wrap(text);
        UTF_8.newEncoder().encode(fitting, ByteBuffer.allocate(EXCERPT_BYTES), true);
        return text.substring(0, fitting.position());
    }

    /** The length of the multi-byte sequence at an index, or 0 if it is cut, overlong, a surrogate or too high. */
    private static int sequenceLength(byte[] bytes, int at, int to) {
        int length = Integer.numberOfLeadingZeros(~bytes[at] << 24);
        if (length < 2 || length > 4 || length > to - at) {
            return 0;
        }
        int point = bytes[at] & (0x7F >> length);
        for (int i = at + 1; i < at + length; i++) {
            if ((bytes[i] & 0xC0) != 0x80) {
                return 0;
            }
            point = point << 6 | (bytes[i] & 0x3F);
        }
        int shortest = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
        boolean surrogate = point >> 11 == Character.MIN_SURROGATE >> 11;
        return length == shortest && !surrogate && point <= Character.MAX_CODE_POINT ? length : 0;
    }
}
