package io.tributary.core.internal;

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
}
