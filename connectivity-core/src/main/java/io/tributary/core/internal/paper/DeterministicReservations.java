package io.tributary.core.internal.paper;

import io.tributary.core.internal.paper.primitives.Sequences;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Components straight from a sequence of edges, by the spanning forest of Blelloch, Fineman, Gibbons and Shun,
 * <i>Internally Deterministic Parallel Algorithms Can Be Fast</i> (2012).
 *
 * <p>A round takes a prefix of the edges that are left. Each <em>reserves</em> the roots of its two ends, and the
 * earliest edge gets a root. Then each edge that holds a root <em>commits</em>, by hanging that root under the other;
 * the rest try again. No cycle can form, because the latest edge on it would have lost its root to the edge that
 * points there. The outcome does not depend on the number of threads or on their timing.
 */
final class DeterministicReservations {
    private static final VarHandle RESERVATION = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int FREE = 0;

    /** A shorter prefix wastes fewer attempts, and a longer one has more to do between barriers. */
    private static final int PREFIXES = 16;

    private static final int MIN_PREFIX = 8 * Sequences.GRAIN;

    private final Sequences sequences;
    private final int[] ends;
    private final int[] parent;

    /** For each root, the {@link #priority} of the edge that holds it. */
    private final int[] reservations;

    private DeterministicReservations(Sequences sequences, int vertices, int[] ends) {
        this.sequences = sequences;
        this.ends = ends;
        this.parent = sequences.identity(vertices);
        this.reservations = new int[vertices];
    }

    static ConnectedComponents on(Sequences sequences) {
        return (vertices, ends) -> new DeterministicReservations(sequences, vertices, ends).run();
    }

    private int[] run() {
        int edges = ends.length / 2;
        int prefix = Math.max(MIN_PREFIX, edges / PREFIXES);
        int[] losers = {};
        int next = 0;
        while (next < edges || losers.length > 0) {
            int fresh = Math.min(prefix - losers.length, edges - next);
            losers = commit(reserve(losers, next, fresh));
            next += fresh;
        }
        int[] roots = new int[parent.length];
        sequences.forEach(roots.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                roots[vertex] = find(vertex);
            }
        });
        return roots;
    }

    /** Moves the ends of the losers and of some fresh edges to their roots, and returns the edges that join two. */
    private int[] reserve(int[] losers, int firstFresh, int fresh) {
        return sequences.filter(losers.length + fresh, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                int edge = i < losers.length ? losers[i] : firstFresh + i - losers.length;
                int u = find(ends[2 * edge]);
                int v = find(ends[2 * edge + 1]);
                if (u != v) {
                    ends[2 * edge] = u;
                    ends[2 * edge + 1] = v;
                    writeMax(u, priority(edge));
                    writeMax(v, priority(edge));
                    out.add(edge);
                }
            }
        });
    }

    /**
     * Returns the edges that hold neither root. Only its holder writes a root's cells, and any other edge reads the
     * reservation as not its own both before and after the release. A root that was hung needs no release.
     */
    private int[] commit(int[] contenders) {
        return sequences.filter(contenders.length, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                int edge = contenders[i];
                int u = ends[2 * edge];
                int v = ends[2 * edge + 1];
                boolean holdsU = reservations[u] == priority(edge);
                if (reservations[v] == priority(edge)) {
                    parent[v] = u;
                    if (holdsU) {
                        reservations[u] = FREE;
                    }
                } else if (holdsU) {
                    parent[u] = v;
                } else {
                    out.add(edge);
                }
            }
        });
    }

    private static int priority(int edge) {
        return Integer.MAX_VALUE - edge;
    }

    /**
     * While edges reserve, a cell only rises. So the loop may stop at any value as high as its own, even a stale one,
     * each failed exchange is another's success, and the cell ends at the highest priority in whatever order they came.
     */
    private void writeMax(int root, int priority) {
        int seen = reservations[root];
        while (seen < priority) {
            int witness = (int) RESERVATION.compareAndExchange(reservations, root, seen, priority);
            seen = witness == seen ? priority : witness;
        }
    }

    /** Halves the path. No root is hung while finds run, and every write is of an ancestor, so races are harmless. */
    private int find(int start) {
        int vertex = start;
        for (int up = parent[vertex]; up != vertex; up = parent[vertex]) {
            int twoUp = parent[up];
            if (twoUp != up) {
                parent[vertex] = twoUp;
            }
            vertex = twoUp;
        }
        return vertex;
    }
}
