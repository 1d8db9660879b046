package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import java.util.Arrays;

/**
 * The pairs that one batch adds and removes, in order. A pair is an edge, or a vertex and {@link Neighbours#DECLARED}.
 * An edit that turns out to change nothing is marked {@link #IDLE}.
 */
final class Edits {
    static final byte ADD = 0;
    static final byte DELETE = 1;
    static final byte EXPIRE = 2;
    static final byte IDLE = 4;

    int[] ends;
    byte[] kinds;
    int size;
    /** How many have been applied to the neighbour sets. */
    int applied;

    Edits(int expected) {
        ends = new int[2 * expected];
        kinds = new byte[expected];
    }

    /** Appends an edit whose first end is a vertex. */
    void add(int u, int v, byte kind) {
        if (size == kinds.length) {
            ends = Arrays.copyOf(ends, Capacity.grow(ends.length, 2L * size + 2) & ~1);
            kinds = Arrays.copyOf(kinds, ends.length >> 1);
        }
        ends[2 * size] = u;
        ends[2 * size + 1] = v;
        kinds[size++] = kind;
    }

    /** Whether an edit has taken a pair out. */
    boolean removed(int edit) {
        return kinds[edit] == DELETE || kinds[edit] == EXPIRE;
    }

    /** An edit's second end, or its first again for a declaration. */
    int second(int edit) {
        return ends[2 * edit + 1] < 0 ? ends[2 * edit] : ends[2 * edit + 1];
    }
}
