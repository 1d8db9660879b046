package io.tributary.core.internal;

/** For the short-lived union-finds of one thread, in which a root is its own parent. */
public final class SmallForests {
    private SmallForests() {}

    /** An item's root, found with path halving. */
    public static int find(int[] parents, int start) {
        int item = start;
        while (parents[item] != item) {
            parents[item] = parents[parents[item]];
            item = parents[item];
        }
        return item;
    }
}
