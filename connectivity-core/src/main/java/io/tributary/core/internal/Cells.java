package io.tributary.core.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Lock-free steps on a forest held in one array: a root's cell is its tree's size, negated, and any other cell is
 * the vertex's parent.
 */
final class Cells {
    /*
     * Three facts make every race here harmless.
     *
     * 1. A parent is smaller than its child. So there is no cycle, and a root is its tree's smallest vertex.
     * 2. A root's cell changes only by compare-and-set, and a vertex that has a parent never becomes a root again.
     * 3. Any other cell changes only by a plain write of a vertex that is in the same tree and smaller. Whichever
     *    write wins, and however stale a read is, the walk leads to the same root.
     */
    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

    private Cells() {}

    /** The cell as it is now; a retry loop must not see a cached value. */
    static int read(int[] cells, int vertex) {
        return (int) CELL.getOpaque(cells, vertex);
    }

    static boolean replace(int[] cells, int root, int expected, int value) {
        return CELL.compareAndSet(cells, root, expected, value);
    }

    /** Walks to the root, pointing each vertex on the way at its grandparent (path splitting). */
    static int find(int[] cells, int start) {
        int vertex = start;
        int parent = read(cells, vertex);
        while (parent >= 0) {
            int grandparent = read(cells, parent);
            if (grandparent >= 0) {
                cells[vertex] = grandparent;
            }
            vertex = parent;
            parent = grandparent;
        }
        return vertex;
    }
}
