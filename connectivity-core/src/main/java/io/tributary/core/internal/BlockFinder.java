package io.tributary.core.internal;

/**
 * Finds the roots of a block of vertices level by level: Bulk-Find's first phase at the scale of a cache.
 *
 * <p>One find at a time waits for each cache miss in turn. Here a level's loads are one loop that does nothing else,
 * so the processor keeps many misses in flight. Sorting out who climbs on must stay out of that loop: a store whose
 * address depends on a miss holds up the loads after it, which halves the speed. Each worker has a finder of its own.
 */
final class BlockFinder {
    /** The most vertices in a block. Their cache lines must still be near when the joins come. */
    static final int BLOCK = 1024;

    /**
     * Climbs that move in step cannot profit from each other's splitting, so a whole block could walk one long path.
     * Past this many levels they go one at a time, which keeps the amortized bound of path splitting.
     */
    private static final int MAX_LEVELS = 24;

    // For each climb that goes on: its slot in the block, the vertex that it has reached, and the two before that.
    private final int[] climbing = new int[BLOCK];
    private final int[] reached = new int[BLOCK];
    private final int[] below = new int[BLOCK];
    private final int[] twoBelow = new int[BLOCK];

    private final int[] loaded = new int[BLOCK];

    /** Replaces each of the first {@code count} vertices by its root, splitting the paths that it walks. */
    void resolve(int[] cells, int[] block, int count) {
        load(cells, block, count);
        int active = firstLevel(block, count);
        for (int level = 0; active > 0 && level < MAX_LEVELS; level++) {
            load(cells, reached, active);
            active = nextLevel(block, active);
            for (int i = 0; i < active; i++) {
                cells[twoBelow[i]] = reached[i];
            }
        }
        for (int i = 0; i < active; i++) {
            block[climbing[i]] = Cells.find(cells, reached[i]);
        }
    }

    private void load(int[] cells, int[] vertices, int count) {
        for (int i = 0; i < count; i++) {
            loaded[i] = cells[vertices[i]];
        }
    }

    private int firstLevel(int[] block, int count) {
        int active = 0;
        for (int slot = 0; slot < count; slot++) {
            int cell = loaded[slot];
            int vertex = block[slot];
            climbing[active] = slot;
            below[active] = vertex;
            reached[active] = cell;
            active += ~cell >>> 31;
        }
        return active;
    }

    private int nextLevel(int[] block, int count) {
        int active = 0;
        for (int i = 0; i < count; i++) {
            int cell = loaded[i];
            int slot = climbing[i];
            int vertex = reached[i];
            int child = below[i];
            block[slot] = vertex;
            climbing[active] = slot;
            twoBelow[active] = child;
            below[active] = vertex;
            reached[active] = cell;
            active += ~cell >>> 31;
        }
        return active;
    }
}
