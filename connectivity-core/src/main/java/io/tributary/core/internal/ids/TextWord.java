package io.tributary.core.internal.ids;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A text id as one {@code long}, so that text and {@code int64} ids share their tables.
 *
 * <pre>
 *              bits 63-56     55-40     39-0
 * up to 7 bytes:   length     the bytes, first byte highest, then zeros
 * longer:               8     length    where the bytes are
 * </pre>
 *
 * Words compare as their ids do, shorter first and then by bytes, except for two long ids of one length.
 */
final class TextWord {
    static final int MAX_INLINE = 7;

    private static final long SPILLED = 8L << 56;
    private static final int ADDRESS_BITS = 40;
    private static final VarHandle BIG_ENDIAN_LONG =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private TextWord() {}

    static long inline(byte[] utf8, int from, int length) {
        long bytes = 0;
        if (from <= utf8.length - Long.BYTES) {
            bytes = eightBytes(utf8, from) & ~(-1L >>> (Byte.SIZE * length));
        } else {
            for (int i = 0; i < length; i++) {
                bytes |= (utf8[from + i] & 0xFFL) << (56 - Byte.SIZE * i);
            }
        }
        return (long) length << 56 | bytes >>> Byte.SIZE;
    }

    static long spilled(int length, long address) {
        return SPILLED | (long) length << ADDRESS_BITS | address;
    }

    static boolean isSpilled(long word) {
        return word >= SPILLED;
    }

    static boolean areSpilledAlike(long a, long b) {
        return isSpilled(a) && (a ^ b) >>> ADDRESS_BITS == 0;
    }

    static int length(long word) {
        return (int) (isSpilled(word) ? (word >>> ADDRESS_BITS) & 0xFFFF : word >>> 56);
    }

    static long address(long word) {
        return word & ((1L << ADDRESS_BITS) - 1);
    }

    static byte[] inlineBytes(long word) {
        byte[] utf8 = new byte[length(word)];
        for (int i = 0; i < utf8.length; i++) {
            utf8[i] = inlineByte(word, i);
        }
        return utf8;
    }

    static byte inlineByte(long word, int offset) {
        return (byte) (word >>> (48 - Byte.SIZE * offset));
    }

    static long eightBytes(byte[] bytes, int from) {
        return (long) BIG_ENDIAN_LONG.get(bytes, from);
    }
}
