package io.tributary.core.internal.paper.primitives;

/** Pairs of key and value, sorted by key, with the stretch of positions that each key has. Immutable. */
public final class Groups {
    private final int[] sorted;

    /** A start and an end for each key. With starts alone, one worker would have to fill each run of absent keys. */
    private final int[] bounds;

    /** Groups pairs whose keys are in {@code [0, keys)}. The values of a key keep their order. */
    public Groups(Sequences sequences, int[] pairs, int keys) {
        this.sorted = IntSort.sort(sequences, pairs, keys);
        this.bounds = new int[Math.multiplyExact(2, keys)];
        sequences.forEach(positions(), this::markBounds);
    }

    private void markBounds(int from, int to) {
        for (int position = from; position < to; position++) {
            int key = keyAt(position);
            if (startsGroup(position)) {
                bounds[2 * key] = position;
            }
            if (position + 1 == positions() || startsGroup(position + 1)) {
                bounds[2 * key + 1] = position + 1;
            }
        }
    }

    /** The number of pairs. */
    public int positions() {
        return sorted.length / 2;
    }

    public int keyAt(int position) {
        return sorted[2 * position];
    }

    public int valueAt(int position) {
        return sorted[2 * position + 1];
    }

    /** Whether a position is the first of its key. */
    public boolean startsGroup(int position) {
        return position == 0 || keyAt(position - 1) != keyAt(position);
    }

    /** The number of values that a key has. */
    public int size(int key) {
        return bounds[2 * key + 1] - bounds[2 * key];
    }

    /** One of a key's values, counting from 0. */
    public int get(int key, int index) {
        return valueAt(bounds[2 * key] + index);
    }
}
