package io.tributary.core.internal.paper;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.paper.primitives.Sequences;
import java.util.Arrays;

/**
 * The paper's <i>U</i>: a forest under union by size, so no tree of {@code n} vertices is higher than log2 n.
 *
 * <p>Any number of finds may run at once, and so may unions of different trees, but never a find beside a union.
 */
final class Trees {
    private final Sequences sequences;
    private final VertexOrder order;

    /** A vertex's parent, or for a root the size of its tree, negated. */
    private int[] cells = new int[0];

    /** For a root, the smallest vertex of its tree. Size decides which vertex is the root, so it need not be that. */
    private int[] labels = new int[0];

    private int vertices;

    Trees(Sequences sequences, VertexOrder order) {
        this.sequences = sequences;
        this.order = order;
    }

    int vertices() {
        return vertices;
    }

    /** The bound for tables that are to grow in step with the forest. */
    int capacity() {
        return cells.length;
    }

    /** Adds {@code count} lone vertices. */
    void add(int count) {
        int first = vertices;
        if (first + count > cells.length) {
            int capacity = Capacity.grow(cells.length, first + (long) count);
            cells = Arrays.copyOf(cells, capacity);
            labels = Arrays.copyOf(labels, capacity);
        }
        sequences.forEach(count, (from, to) -> {
            for (int vertex = first + from; vertex < first + to; vertex++) {
                cells[vertex] = -1;
                labels[vertex] = vertex;
            }
        });
        vertices += count;
    }

    boolean isRoot(int vertex) {
        return cells[vertex] < 0;
    }

    /** As in the paper, a root is its own parent. */
    int parent(int vertex) {
        int cell = cells[vertex];
        int isRoot = cell >> 31; // a mask, since a branch here would be guessed wrong half the time
        return (vertex & isRoot) | (cell & ~isRoot);
    }

    /** Points a vertex at the root of its tree. */
    void shortcut(int vertex, int root) {
        if (vertex != root) {
            cells[vertex] = root;
        }
    }

    int size(int root) {
        return -cells[root];
    }

    int label(int root) {
        return labels[root];
    }

    /** The root of a vertex's tree. Writes nothing. */
    int find(int start) {
        int vertex = start;
        for (int cell = cells[vertex]; cell >= 0; cell = cells[vertex]) {
            vertex = cell;
        }
        return vertex;
    }

    /**
     * Finds the root, then walks the path again and points all of it there. Racing walks are harmless: roots stay put
     * while finds run, so all writes to a cell are of one value, and the old value and the new lead to the same root.
     */
    int findAndCompress(int start) {
        int root = find(start);
        int vertex = start;
        for (int cell = cells[vertex]; cell >= 0 && cell != root; cell = cells[vertex]) {
            cells[vertex] = root;
            vertex = cell;
        }
        return root;
    }

    /** Puts the root of the smaller tree under the other, which it returns. The two must be distinct roots. */
    int union(int u, int v) {
        int root = size(u) >= size(v) ? u : v;
        labels[root] = order.smaller(labels[u], labels[v]);
        cells[root] = cells[u] + cells[v];
        cells[u ^ v ^ root] = root;
        return root;
    }

    /** The forest in the exchange form: each tree as a star around its label. */
    int[] copyCells() {
        int[] copy = new int[vertices];
        sequences.forEach(vertices, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int root = find(vertex);
                copy[vertex] = labels[root] == vertex ? cells[root] : labels[root];
            }
        });
        return copy;
    }

    /**
     * Takes over cells in the exchange form and returns their roots. Trees of any height become stars, which restores
     * the bound on height. That is linear work for each thread, since a walk ends one step after any vertex that has
     * been walked before.
     */
    int[] load(int[] saved) {
        cells = saved;
        vertices = saved.length;
        labels = sequences.identity(vertices);
        return sequences.filter(vertices, (from, to, roots) -> {
            for (int vertex = from; vertex < to; vertex++) {
                if (findAndCompress(vertex) == vertex) {
                    roots.add(vertex);
                }
            }
        });
    }

    long bytesHeld() {
        return Integer.BYTES * ((long) cells.length + labels.length);
    }
}
