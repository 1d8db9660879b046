package io.tributary.core.internal;

import java.util.Arrays;

/**
 * The forest's one outstanding component, and a bit for each vertex that is known to be in it. The bits take a 32nd
 * of the forest's space, so they stay in the cache and dismiss most late edges without a look at the forest.
 *
 * <p>A set bit is always true. A clear bit says nothing, so workers set bits without locking and may lose some.
 */
final class Giant {
    /** The bits are consulted once the giant has this share of the vertices; before, they would rarely pay. */
    private static final int WORTHWHILE_SHARE = 64;

    int[] known = new int[0];

    /** The giant's root as the batch began. It stays in the giant, though it may gain a parent. */
    int root;

    boolean filtering;
    private boolean anyKnown;

    /** 1 if the vertex is known to be in the giant, else 0. */
    static int bit(int[] known, int vertex) {
        return (known[vertex >>> 5] >>> vertex) & 1;
    }

    void growTo(int capacity) {
        known = Arrays.copyOf(known, (capacity >>> 5) + 1);
    }

    /**
     * Catches up between batches. A rival takes over only at twice the size, so the bits are wiped at most log n
     * times.
     */
    void follow(int[] cells, int vertices, int largestRoot) {
        root = Cells.find(cells, root);
        if (-cells[largestRoot] / 2 >= -cells[root]) {
            root = largestRoot;
            if (anyKnown) {
                Arrays.fill(known, 0);
                anyKnown = false;
            }
        }
        filtering = -cells[root] >= vertices / WORTHWHILE_SHARE;
        anyKnown |= filtering;
    }
}
