package io.tributary.core.internal;

import java.util.Arrays;

/** How arrays grow. */
public final class Capacity {
    /** The longest array that every JVM allows. */
    public static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    private Capacity() {}

    /** The next length for an array that must hold {@code needed} items: half as long again, or just enough. */
    public static int grow(int length, long needed) {
        if (needed > MAX_ARRAY) {
            throw new IllegalStateException(needed + " items do not fit one array; use smaller batches");
        }
        return (int) Math.min(MAX_ARRAY, Math.max(needed, length + (length >> 1) + 16L));
    }

    /** The array itself if it holds that many items, and else a longer copy, whose new items have a value. */
    public static int[] ensure(int[] array, long needed, int fill) {
        if (needed <= array.length) {
            return array;
        }
        int[] longer = Arrays.copyOf(array, grow(array.length, needed));
        if (fill != 0) {
            Arrays.fill(longer, array.length, longer.length, fill);
        }
        return longer;
    }

    /** The same for longs, with zeros. */
    public static long[] ensure(long[] array, long needed) {
        return needed <= array.length ? array : Arrays.copyOf(array, grow(array.length, needed));
    }
}
