package io.tributary.bench.job;

import io.tributary.core.Stats;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The plainest union-find, with a count of each kind of vertex at each root: what the job's results are checked against. */
final class Tallies {
    private final int[] parents;
    private final int[] sizes;
    private final int[][] counts;
    private final int[] limits;
    private long edges;

    /** For that many vertices at most, with a limit on each kind. */
    Tallies(int vertices, int... limits) {
        this.parents = IntStream.range(0, vertices).toArray();
        this.sizes = new int[vertices];
        this.counts = new int[limits.length][vertices];
        this.limits = limits;
    }

    void add(int vertex, int kind) {
        if (sizes[vertex] == 0) {
            sizes[vertex] = 1;
            counts[kind][vertex] = 1;
        }
    }

    /** Adds an edge and its ends, where there are no limits. */
    void addEdge(int u, int v) {
        sizes[u] = Math.max(1, sizes[u]);
        sizes[v] = Math.max(1, sizes[v]);
        join(u, v);
    }

    /** Joins two vertices that have been added, if the limits allow. */
    void join(int u, int v) {
        int a = root(u);
        int b = root(v);
        for (int kind = 0; kind < limits.length && a != b; kind++) {
            if (counts[kind][a] + counts[kind][b] > limits[kind]) {
                return;
            }
        }
        edges++;
        if (a != b) {
            parents[b] = a;
            sizes[a] += sizes[b];
            for (int[] count : counts) {
                count[a] += count[b];
            }
        }
    }

    int root(int start) {
        int vertex = start;
        while (parents[vertex] != vertex) {
            parents[vertex] = parents[parents[vertex]];
            vertex = parents[vertex];
        }
        return vertex;
    }

    Stats stats() {
        IntSummaryStatistics roots = IntStream.range(0, parents.length)
                .filter(vertex -> parents[vertex] == vertex && sizes[vertex] > 0)
                .map(root -> sizes[root])
                .summaryStatistics();
        return new Stats(roots.getSum(), edges, roots.getCount(), roots.getMax());
    }
}
