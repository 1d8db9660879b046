package io.tributary.core.internal.changing;

import io.tributary.core.Stats;
import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.ids.Engine;
import io.tributary.core.internal.ids.IdStore;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which component each vertex is in. Vertices point into a union-find forest of <em>nodes</em>, whose roots hold the sizes
 * and labels. So a join links two roots, however large they are, and a piece that splits off is pointed at a new node
 * while the rest stays as it is. Nodes that are of no more use are dropped now and then.
 */
final class Components {
    static final int NONE = -1;

    /** A smaller component is simply scanned when its label leaves. */
    private static final int FEWEST_FOR_CANDIDATES = 256;

    private final IdStore ids;
    private final Walks walks;
    private final Int2ObjectOpenHashMap<Candidates> candidates = new Int2ObjectOpenHashMap<>();
    private Census census = new Census();

    private int[] nodeOf = new int[0];
    private int numbered;
    /** Two for each node: its parent or, for a root, the complement of its size; and its label. */
    private int[] nodes = new int[0];

    private int nodeCount;

    Components(IdStore ids, Walks walks) {
        this.ids = ids;
        this.walks = walks;
    }

    void growTo(int vertices) {
        if (vertices > nodeOf.length) {
            nodeOf = Arrays.copyOf(nodeOf, Capacity.grow(nodeOf.length, vertices));
        }
        Arrays.fill(nodeOf, numbered, vertices, NONE);
        numbered = vertices;
    }

    /** The root of a vertex's component, or {@link #NONE}. It writes nothing, so threads may ask at once. */
    int root(int vertex) {
        int node = nodeOf[vertex];
        while (node >= 0 && nodes[2 * node] >= 0) {
            node = nodes[2 * node];
        }
        return node;
    }

    int label(int vertex) {
        int root = root(vertex);
        return root == NONE ? Engine.GONE : nodes[2 * root + 1];
    }

    int size(int root) {
        return ~nodes[2 * root];
    }

    Stats stats(long edges) {
        return new Stats(census.vertices(), edges, census.components(), census.largest(this::size));
    }

    int vertices() {
        return census.vertices();
    }

    /** Puts two vertices, or one, in one component. Either may be new. */
    void join(int u, int v) {
        int a = root(u);
        int b = root(v);
        if (a == NONE) {
            a = b == NONE ? newRoot() : b;
            enter(u, a);
        }
        if (b == NONE) {
            if (u != v) {
                enter(v, a);
            }
        } else if (a != b) {
            int larger = size(a) >= size(b) ? a : b;
            link(a ^ b ^ larger, larger);
            nodeOf[u] = larger;
            nodeOf[v] = larger;
        }
    }

    private void link(int smaller, int larger) {
        if (!candidates.isEmpty()) {
            mergeCandidates(smaller, larger);
        }
        nodes[2 * larger + 1] = ids.smaller(nodes[2 * smaller + 1], nodes[2 * larger + 1]);
        resize(larger, size(smaller) + size(larger));
        resize(smaller, 0);
        nodes[2 * smaller] = larger;
    }

    private void mergeCandidates(int smaller, int larger) {
        Candidates kept = candidates(larger);
        if (kept != null && kept.covers(nodes[2 * smaller + 1])) {
            IntList members = walks.reach(nodes[2 * smaller + 1], size(smaller), vertex -> root(vertex) == smaller);
            members.forEach(kept::offer);
            if (members.size() < size(smaller)) { // this batch's deletions have cut some off
                candidates.remove(larger);
            }
        }
    }

    /** A root without vertices. */
    int newRoot() {
        if (2 * nodeCount == nodes.length) {
            nodes = Arrays.copyOf(nodes, Capacity.grow(nodes.length, 2L * nodeCount + 2) & ~1);
        }
        nodes[2 * nodeCount] = ~0;
        return nodeCount++;
    }

    /** Puts a vertex that is in no component into a root's. */
    void enter(int vertex, int root) {
        nodeOf[vertex] = root;
        nodes[2 * root + 1] = size(root) == 0 ? vertex : ids.smaller(vertex, nodes[2 * root + 1]);
        resize(root, size(root) + 1);
        Candidates kept = candidates(root);
        if (kept != null) {
            kept.offer(vertex);
        }
    }

    /** Takes a vertex out of its component, which may then need {@link #mendLabel}. */
    void leave(int vertex) {
        int root = root(vertex);
        nodeOf[vertex] = NONE;
        resize(root, size(root) - 1);
    }

    /** Finds the next label of a vertex's component if the last has left. The component must be connected. */
    void mendLabel(int member) {
        int root = root(member);
        if (root == NONE || root(nodes[2 * root + 1]) == root) {
            return;
        }
        Candidates kept = candidates(root);
        int label = kept == null ? NONE : kept.smallest(vertex -> root(vertex) == root);
        if (label == NONE) {
            IntList members = size(root) > numbered / 16
                    ? IntArrayList.toList(IntStream.range(0, numbered).filter(vertex -> root(vertex) == root))
                    : walks.reach(member, size(root), vertex -> true);
            label = member;
            for (int i = 0; i < members.size(); i++) {
                label = ids.smaller(label, members.getInt(i));
            }
            if (members.size() >= FEWEST_FOR_CANDIDATES) {
                candidates.put(root, new Candidates(ids, members));
            }
        }
        nodes[2 * root + 1] = label;
    }

    private @Nullable Candidates candidates(int root) {
        Candidates kept = size(root) < FEWEST_FOR_CANDIDATES ? null : candidates.get(root);
        if (kept != null && kept.size() > size(root)) { // full of members that came and went
            candidates.remove(root);
            return null;
        }
        return kept;
    }

    private void resize(int root, int size) {
        if (size < FEWEST_FOR_CANDIDATES && size(root) >= FEWEST_FOR_CANDIDATES) {
            candidates.remove(root);
        }
        census.resized(root, size(root), size);
        nodes[2 * root] = ~size;
    }

    /** Drops the nodes that are no roots, if there are enough to pay for a pass over the vertices. */
    void tidy() {
        if (nodeCount - census.components() > numbered / 4 + FEWEST_FOR_CANDIDATES) {
            int[] cells = new int[numbered];
            for (int vertex = 0; vertex < numbered; vertex++) {
                int root = root(vertex);
                cells[vertex] = root == NONE ? NONE : nodes[2 * root + 1] == vertex ? -size(root) : nodes[2 * root + 1];
            }
            load(cells, vertex -> nodeOf[vertex] != NONE);
        }
    }

    /** Starts anew from a forest in the form of {@link UnionFind#copyCells}, in which what is not alive is alone. */
    void load(int[] cells, IntPredicate isAlive) {
        nodes = new int[2 * census.components()];
        nodeCount = 0;
        census = new Census();
        candidates.clear();
        for (int vertex = 0; vertex < numbered; vertex++) {
            if (cells[vertex] < 0) {
                boolean alive = cells[vertex] < -1 || isAlive.test(vertex);
                nodeOf[vertex] = alive ? newRoot() : NONE;
                if (alive) {
                    nodes[2 * nodeOf[vertex] + 1] = vertex;
                    resize(nodeOf[vertex], -cells[vertex]);
                }
            }
        }
        for (int vertex = 0; vertex < numbered; vertex++) {
            int label = vertex;
            while (cells[label] >= 0) {
                int parent = cells[label];
                cells[label] = cells[parent] >= 0 ? cells[parent] : parent;
                label = parent;
            }
            nodeOf[vertex] = nodeOf[label];
        }
    }

    long bytesHeld() {
        return Integer.BYTES * ((long) nodeOf.length + nodes.length + walks.marks.length);
    }
}
