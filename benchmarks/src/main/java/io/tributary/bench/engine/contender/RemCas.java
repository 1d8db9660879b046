package io.tributary.bench.engine.contender;

import io.tributary.core.internal.Workers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Rem's algorithm with compare-and-set and one-step path splitting, the fastest union-find in ConnectIt (Dhulipala,
 * Hong and Shun, 2020). It keeps no sizes or counts and checks no input, and runs on the same loop as the engine.
 */
final class RemCas implements Graph {
    private static final VarHandle PARENT = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int GRAIN = 4096;

    private final Workers workers;

    /** A root is its own parent, and any other parent is smaller than its child. */
    private final int[] parents;

    RemCas(int vertices, int threads) {
        workers = new Workers(threads);
        parents = IntStream.range(0, vertices).toArray();
    }

    @Override
    public Runnable update(int[] ends) {
        return () -> workers.forEach(ends.length / 2, GRAIN, (worker, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                union(parents, ends[2 * edge], ends[2 * edge + 1]);
            }
        });
    }

    /**
     * Climbs on the side with the larger parent until the parents meet. The compare-and-set succeeds only on a root,
     * and hangs it under a smaller vertex, so no link is lost and no cycle forms; a failure is a fence, after which the
     * cell is read afresh. Splitting needs only a plain write, which is cheaper than the published compare-and-set:
     * the vertex is no root and never will be, and every value written is a smaller vertex of its tree.
     */
    private static void union(int[] parents, int u, int v) {
        int high = u;
        int low = v;
        int aboveHigh = parents[high];
        int aboveLow = parents[low];
        while (aboveHigh != aboveLow) {
            if (aboveHigh < aboveLow) {
                int vertex = high;
                high = low;
                low = vertex;
                int parent = aboveHigh;
                aboveHigh = aboveLow;
                aboveLow = parent;
            }
            if (high == aboveHigh && PARENT.compareAndSet(parents, high, high, aboveLow)) {
                return;
            }
            int grandparent = parents[aboveHigh];
            if (grandparent != aboveHigh && high != aboveHigh) {
                parents[high] = grandparent;
            }
            high = aboveHigh;
            aboveHigh = grandparent;
        }
    }

    private int find(int start) {
        int vertex = start;
        int parent = parents[vertex];
        for (int grandparent = parents[parent]; grandparent != parent; grandparent = parents[parent]) {
            parents[vertex] = grandparent;
            vertex = parent;
            parent = grandparent;
        }
        return parent;
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        return () -> {
            boolean[] connected = new boolean[ends.length / 2];
            workers.forEach(connected.length, GRAIN, (worker, from, to) -> {
                for (int i = from; i < to; i++) {
                    connected[i] = find(ends[2 * i]) == find(ends[2 * i + 1]);
                }
            });
            return connected;
        };
    }

    @Override
    public long joins() {
        return IntStream.range(0, parents.length)
                .filter(vertex -> parents[vertex] != vertex)
                .count();
    }

    @Override
    public long largest() {
        int[] sizes = new int[parents.length];
        for (int vertex = 0; vertex < parents.length; vertex++) {
            sizes[find(vertex)]++;
        }
        return Arrays.stream(sizes).max().orElseThrow();
    }

    @Override
    public void close() {
        workers.close();
    }
}
