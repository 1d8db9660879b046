package io.tributary.core.internal;

import java.util.Arrays;

/** Sorts a log of links by the roots in their high halves, a few bits at a time. */
final class LinkSort {
    private static final int BITS = 11;

    private LinkSort() {}

    /** The first {@code count} links in order, in the given array or another. All roots are below {@code vertices}. */
    static long[] byRoot(long[] links, int count, int vertices) {
        if (count < 1 << BITS) {
            Arrays.sort(links, 0, count);
            return links;
        }
        long[] from = links;
        long[] to = new long[count];
        for (int shift = Integer.SIZE; shift < Long.SIZE - Integer.numberOfLeadingZeros(vertices); shift += BITS) {
            int[] starts = new int[(1 << BITS) + 1];
            for (int i = 0; i < count; i++) {
                starts[digit(from[i], shift) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < count; i++) {
                to[starts[digit(from[i], shift)]++] = from[i];
            }
            long[] sorted = to;
            to = from;
            from = sorted;
        }
        return from;
    }

    private static int digit(long link, int shift) {
        return (int) (link >>> shift) & ((1 << BITS) - 1);
    }
}
