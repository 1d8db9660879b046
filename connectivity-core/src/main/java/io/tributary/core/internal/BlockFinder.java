package io.tributary.core.internal;

/**
 * Finds the roots of a block of vertices level by level: Bulk-Find's first phase at the scale of a cache.
 *
 * <p>One find at a time waits for each cache miss in turn. Here a level is one loop of independent loads with no
 * branch on what they return, so the processor keeps dozens of misses in flight. Each worker has a finder of its own.
 */
final class BlockFinder {
    /** The most vertices in a block. Their cache lines must still be near when the joins come. */
    static final int BLOCK = 1024;

    private final int[] climbing = new int[BLOCK];
    private final int[] below = new int[BLOCK];
    private final int[] twoBelow = new int[BLOCK];

    /** Replaces each of the first {@code count} vertices by its root, splitting the paths that it walks. */
    void resolve(int[] cells, int[] block, int count) {
        int active = firstLevel(cells, block, count);
        while (active > 0) {
            active = nextLevel(cells, block, active);
            for (int i = 0; i < active; i++) {
                cells[twoBelow[i]] = block[climbing[i]];
            }
        }
    }

    private int firstLevel(int[] cells, int[] block, int count) {
        int active = 0;
        for (int slot = 0; slot < count; slot++) {
            int vertex = block[slot];
            int cell = cells[vertex];
            int isRoot = cell >> 31;
            block[slot] = (vertex & isRoot) | (cell & ~isRoot);
            climbing[active] = slot;
            below[active] = vertex;
            active += 1 + isRoot;
        }
        return active;
    }

    private int nextLevel(int[] cells, int[] block, int count) {
        int active = 0;
        for (int i = 0; i < count; i++) {
            int slot = climbing[i];
            int vertex = block[slot];
            int cell = cells[vertex];
            int isRoot = cell >> 31;
            block[slot] = (vertex & isRoot) | (cell & ~isRoot);
            climbing[active] = slot;
            twoBelow[active] = below[i];
            below[active] = vertex;
            active += 1 + isRoot;
        }
        return active;
    }
}
