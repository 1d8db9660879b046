package io.tributary.core.internal;

/** Bulk-Query for pairs that may name vertices which the forest does not have. */
public final class Pairs {
    private static final int GRAIN = 1 << 14;

    private Pairs() {}

    /** An end outside the forest, on either side, is connected only to an equal end. */
    public static boolean[] connected(Workers workers, UnionFind sets, int[] ends, int count) {
        int vertices = sets.vertices();
        boolean[] connected = new boolean[count];
        if (vertices > 0) {
            int[] clamped = new int[2 * count];
            workers.forEach(2 * count, GRAIN, (worker, from, to) -> {
                for (int i = from; i < to; i++) {
                    clamped[i] = isInside(ends[i], vertices) ? ends[i] : 0;
                }
            });
            sets.bulkQuery(clamped, count, connected);
        }
        workers.forEach(count, GRAIN, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                if (!isInside(ends[2 * i], vertices) || !isInside(ends[2 * i + 1], vertices)) {
                    connected[i] = ends[2 * i] == ends[2 * i + 1];
                }
            }
        });
        return connected;
    }

    private static boolean isInside(int vertex, int vertices) {
        return vertex >= 0 && vertex < vertices;
    }
}
