package io.tributary.core.internal.joins;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The vertices of each component of a growing graph as a ring, so that a join is the swap of two links. */
public final class Rings {
    private int[] next = new int[0];
    private int vertices;

    /** The rings of a forest, found by one pass over it. */
    public Rings(UnionFind sets) {
        growTo(sets.vertices());
        for (int vertex = 0; vertex < vertices; vertex++) {
            join(vertex, sets.label(vertex));
        }
    }

    public void growTo(int count) {
        if (count > next.length) {
            next = Arrays.copyOf(next, Capacity.grow(next.length, count));
        }
        for (; vertices < count; vertices++) {
            next[vertices] = vertices;
        }
    }

    /** Makes one ring of those of two vertices, which must be different rings or the same vertex. */
    public void join(int u, int v) {
        int afterU = next[u];
        next[u] = next[v];
        next[v] = afterU;
    }

    /** Hands over the vertices of a ring, up to a limit. */
    public void forEach(int first, int limit, IntConsumer action) {
        int vertex = first;
        for (int count = 0; count < limit && (count == 0 || vertex != first); count++) {
            action.accept(vertex);
            vertex = next[vertex];
        }
    }

    public long bytesHeld() {
        return (long) Integer.BYTES * next.length;
    }
}
