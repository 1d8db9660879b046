package io.tributary.formats.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads bytes eight at a time, which spares short fields the mispredicted end of a loop over single bytes.
 *
 * <p>A test sets the top bit of each byte that passes it. A borrow may set it in later bytes too, so only the first hit
 * of a word can be trusted.
 */
public final class Words {
    private static final long ONES = 0x0101010101010101L;
    private static final long TOPS = 0x8080808080808080L;
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    /** The first index in {@code [from, to)} of a control character or a byte outside ASCII, or else {@code to}. */
    public static int afterPrintable(byte[] bytes, int from, int to) {
        return find(bytes, from, to, ' ', '\0', '\0', '\0');
    }

    /** The first index of a byte that is below {@code least}, outside ASCII or one of three, or else {@code to}. */
    public static int find(byte[] bytes, int from, int to, char least, char a, char b, char c) {
        int i = from;
        while (i < to) {
            long word = at(bytes, i);
            long hits = word
                    | (word - least * ONES)
                    | zeros(word ^ (a * ONES))
                    | zeros(word ^ (b * ONES))
                    | zeros(word ^ (c * ONES));
            if ((hits & TOPS) != 0) {
                return Math.min(to, i + (Long.numberOfTrailingZeros(hits & TOPS) >>> 3));
            }
            i += Long.BYTES;
        }
        return to;
    }

    /** As {@link Arrays#equals(byte[], int, int, byte[], int, int)}, and quicker for a few bytes. */
    public static boolean equal(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        int length = aTo - aFrom;
        if (length == 0 || length > Long.BYTES || length != bTo - bFrom) {
            return Arrays.equals(a, aFrom, aTo, b, bFrom, bTo);
        }
        return ((at(a, aFrom) ^ at(b, bFrom)) << (Byte.SIZE * (Long.BYTES - length))) == 0;
    }

    /** The eight bytes from an index on, the first lowest, with zeros beyond the array. */
    private static long at(byte[] bytes, int index) {
        int last = bytes.length - Long.BYTES;
        if (last < 0) {
            return inShortArray(bytes, index);
        }
        int from = Math.min(index, last);
        return (long) WORD.get(bytes, from) >>> (Byte.SIZE * (index - from));
    }

    /** The value of the 1 to 8 digits at an index, or -1 if one of the bytes is no digit. */
    public static long digits(byte[] bytes, int index, int count) {
        long digits = (at(bytes, index) ^ ('0' * ONES)) << (Byte.SIZE * (Long.BYTES - count));
        if (((digits | (digits + (0x80 - 10) * ONES)) & TOPS) != 0) {
            return -1;
        }
        // Neighbours are summed with their weights: eight digits to four pairs, to two fours, to one number.
        long pairs = (10 * digits + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (100 * pairs + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (10_000 * fours + (fours >>> 32)) & 0xFFFFFFFFL;
    }

    /** Marks the zero bytes of a word of ASCII. */
    private static long zeros(long word) {
        return word - ONES;
    }

    private static long inShortArray(byte[] bytes, int index) {
        long word = 0;
        for (int i = bytes.length - 1; i >= index; i--) {
            word = (word << Byte.SIZE) | (bytes[i] & 0xFF);
        }
        return word;
    }
}
