package io.tributary.core;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Pairs;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import java.util.Arrays;
import java.util.Objects;

/**
 * Connected components for callers whose vertices are already the numbers 0, 1, 2 and so on. It is the layer under
 * {@link Connectivity}, without the cost of a dictionary, and has the same threading rules.
 *
 * <p>The forest grows to hold the highest vertex that an edge names, and every lower number is then a vertex too.
 * Batches are arrays of ends: edge {@code i} joins {@code ends[2 * i]} and {@code ends[2 * i + 1]}.
 */
public final class Forest implements AutoCloseable {
    private static final int SCAN_GRAIN = 1 << 16;

    private final Workers workers;
    private final UnionFind sets;
    private long edges;

    /** An empty forest with the tuned algorithm and a thread for each core. */
    public Forest() {
        this(Algorithm.TUNED, Runtime.getRuntime().availableProcessors());
    }

    /** An empty forest whose bulk calls run on {@code threads} threads. */
    public Forest(Algorithm algorithm, int threads) {
        this.workers = new Workers(threads);
        this.sets = algorithm.create(workers, VertexOrder.NATURAL);
    }

    /** Makes every number below {@code count} a vertex. */
    public void addVertices(int count) {
        sets.growTo(count);
    }

    /**
     * Adds the first {@code count} edges of {@code ends}.
     *
     * @throws IllegalArgumentException if an end is negative; then no edge is added
     */
    public void bulkUpdate(int[] ends, int count) {
        sets.growTo(verticesNeeded(ends, count));
        sets.bulkUpdate(ends, count);
        edges += count;
    }

    /** Tells which of the first {@code count} pairs are connected. An unseen vertex is connected to itself alone. */
    public boolean[] bulkQuery(int[] ends, int count) {
        if (verticesNeeded(ends, count) > sets.vertices()) {
            return Pairs.connected(workers, sets, ends, count);
        }
        boolean[] connected = new boolean[count];
        sets.bulkQuery(ends, count, connected);
        return connected;
    }

    /** The smallest vertex of the component that holds {@code vertex}. */
    public int component(int vertex) {
        return check(vertex) < sets.vertices() ? sets.label(vertex) : vertex;
    }

    /** The number of vertices in the component that holds {@code vertex}. */
    public int size(int vertex) {
        return check(vertex) < sets.vertices() ? sets.size(vertex) : 1;
    }

    /** The counts, in constant time. */
    public Stats stats() {
        return new Stats(sets.vertices(), edges, sets.components(), sets.largest());
    }

    /** The bytes of heap that the forest holds between calls. */
    public long bytesHeld() {
        return sets.bytesHeld();
    }

    /** Stops the threads. */
    @Override
    public void close() {
        workers.close();
    }

    /** One more than the highest end, if some end is new; else no more than the present count. */
    private int verticesNeeded(int[] ends, int count) {
        Objects.checkFromIndexSize(0, 2L * count, ends.length);
        int last = sets.vertices() - 1;
        int[] needed = new int[Workers.chunks(2 * count, SCAN_GRAIN)];
        workers.forEach(2 * count, SCAN_GRAIN, (worker, from, to) -> {
            // This test compiles to vector instructions, so the usual case costs next to nothing.
            int outside = 0;
            for (int i = from; i < to; i++) {
                outside |= ends[i] | (last - ends[i]);
            }
            if (outside < 0) {
                needed[from / SCAN_GRAIN] =
                        Arrays.stream(ends, from, to).map(Forest::check).max().orElse(-1) + 1;
            }
        });
        int most = 0;
        for (int vertices : needed) {
            most = Math.max(most, vertices);
        }
        return most;
    }

    private static int check(int vertex) {
        if (vertex < 0 || vertex >= Capacity.MAX_ARRAY) {
            throw new IllegalArgumentException("vertex " + vertex + " is outside 0 to " + (Capacity.MAX_ARRAY - 1)
                    + "; use Connectivity.int64() for ids of any value");
        }
        return vertex;
    }
}
