package io.tributary.bench.engine.contender;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Sequential union by size: the paper's <i>UF</i>, and the reference that every result is checked against. A root's
 * cell holds its size, negated, which spares a cache miss; compression is by halving, which takes one pass.
 */
final class Sequential implements Graph {
    private final boolean compress;
    private int[] cells;
    private int vertices;

    Sequential(int vertices, boolean compress) {
        this.compress = compress;
        this.vertices = vertices;
        this.cells = new int[Math.max(16, vertices)];
        Arrays.fill(cells, -1);
    }

    int vertices() {
        return vertices;
    }

    /** Adds the vertex that is numbered {@link #vertices}, and returns it. */
    int addVertex() {
        if (vertices == cells.length) {
            cells = Arrays.copyOf(cells, 2 * vertices);
            Arrays.fill(cells, vertices, cells.length, -1);
        }
        return vertices++;
    }

    private int find(int vertex) {
        return compress ? findHalving(cells, vertex) : findPlain(cells, vertex);
    }

    private static int findPlain(int[] cells, int start) {
        int vertex = start;
        while (cells[vertex] >= 0) {
            vertex = cells[vertex];
        }
        return vertex;
    }

    private static int findHalving(int[] cells, int start) {
        int vertex = start;
        for (int parent = cells[vertex]; parent >= 0; parent = cells[vertex]) {
            int grandparent = cells[parent];
            if (grandparent < 0) {
                return parent;
            }
            cells[vertex] = grandparent;
            vertex = grandparent;
        }
        return vertex;
    }

    void unionAll(int[] ends) {
        for (int end = 0; end < ends.length; end += 2) {
            int u = find(ends[end]);
            int v = find(ends[end + 1]);
            if (u != v) {
                int root = cells[u] <= cells[v] ? u : v;
                cells[root] = cells[u] + cells[v];
                cells[u ^ v ^ root] = root;
            }
        }
    }

    boolean connected(int u, int v) {
        return find(u) == find(v);
    }

    @Override
    public Runnable update(int[] ends) {
        return () -> unionAll(ends);
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        return () -> {
            boolean[] connected = new boolean[ends.length / 2];
            for (int i = 0; i < connected.length; i++) {
                connected[i] = connected(ends[2 * i], ends[2 * i + 1]);
            }
            return connected;
        };
    }

    @Override
    public long joins() {
        return Arrays.stream(cells).filter(cell -> cell >= 0).count();
    }

    @Override
    public long largest() {
        return -Arrays.stream(cells).min().orElseThrow();
    }
}
