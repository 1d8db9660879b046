package io.tributary.core.internal.changing;

import io.tributary.core.Stats;
import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.engine.Engine;
import io.tributary.core.internal.ids.IdStore;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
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

    private static final int GRAIN = 1 << 15;

    private final Workers workers;
    private final IdStore ids;
    private final Walks walks;
    private final Int2ObjectOpenHashMap<Candidates> candidates = new Int2ObjectOpenHashMap<>();
    private SizeHistogram histogram = new SizeHistogram();

    private int[] nodeOf = new int[0];
    private int numbered;
    /** Two for each node: its parent or, for a root, the complement of its size; and its label. */
    private int[] nodes = new int[2];

    private int nodeCount;

    /** A row for each node. Only those of roots mean anything. */
    private final ColumnTable columns;

    private final int[] loaded = new int[Neighbours.WARM];

    /** Keeps the compiler from dropping loads that are made only to fill the cache. */
    long touched;

    Components(Workers workers, IdStore ids, Walks walks) {
        this.workers = workers;
        this.ids = ids;
        this.walks = walks;
        this.columns = new ColumnTable(ComponentColumn.allOf(ids));
    }

    void growTo(int vertices) {
        nodeOf = Capacity.ensure(nodeOf, vertices, NONE);
        numbered = vertices;
    }

    /** The root of a vertex's component, or {@link #NONE}. It writes nothing, so threads may ask at once. */
    int root(int vertex) {
        return rootOfNode(nodeOf[vertex]);
    }

    /** The nodes of the ends of some edits, in a loop of its own so that its cache misses overlap. */
    int[] nodesOf(Edits edits, int from, int to) {
        int[] found = new int[2 * (to - from)];
        for (int edit = from; edit < to; edit++) {
            found[2 * (edit - from)] = nodeOf[edits.ends[2 * edit]];
            found[2 * (edit - from) + 1] = nodeOf[edits.second(edit)];
        }
        return found;
    }

    /** Whether two vertices with these nodes are not in one component. */
    boolean areApart(int node, int other) {
        return node == NONE || (node != other && rootOfNode(node) != rootOfNode(other));
    }

    private int rootOfNode(int start) {
        int node = start;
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

    long column(int root, int column) {
        return columns.get(root, column);
    }

    Stats stats(long edges) {
        return new Stats(histogram.vertices(), edges, histogram.components(), histogram.largest(this::size));
    }

    int vertices() {
        return histogram.vertices();
    }

    /**
     * Runs an action at every {@code step}th place of {@code vertices[0, count)}, with what it will read of those vertices
     * in the cache. See {@link Neighbours#warm}.
     */
    void forEachWarmed(int[] vertices, int count, int step, IntConsumer action) {
        for (int from = 0; from < count; from += Neighbours.WARM) {
            int length = Math.min(Neighbours.WARM, count - from);
            long sum = 0;
            for (int i = 0; i < length; i++) {
                loaded[i] = Math.max(0, nodeOf[vertices[from + i]]);
                sum += ids.getLong(vertices[from + i]);
            }
            for (int level = 0; level < 2; level++) {
                for (int i = 0; i < length; i++) {
                    int parent = nodes[2 * loaded[i]];
                    loaded[i] = (parent & ~(parent >> 31)) | (loaded[i] & (parent >> 31));
                }
            }
            for (int i = 0; i < length; i++) {
                int label = nodes[2 * loaded[i] + 1];
                sum += ids.getLong(label) + nodeOf[label];
            }
            touched += sum;
            for (int i = from; i < from + length; i += step) {
                action.accept(i);
            }
        }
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
        columns.addRow(larger, smaller);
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
        nodes = Capacity.ensure(nodes, 2L * nodeCount + 2, 0);
        nodes[2 * nodeCount] = ~0;
        columns.clear(nodeCount);
        return nodeCount++;
    }

    /** Puts a vertex that is in no component into a root's. */
    void enter(int vertex, int root) {
        nodeOf[vertex] = root;
        nodes[2 * root + 1] = size(root) == 0 ? vertex : ids.smaller(vertex, nodes[2 * root + 1]);
        resize(root, size(root) + 1);
        columns.addVertex(root, vertex);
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
        columns.removeVertex(root, vertex);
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
        histogram.resized(root, size(root), size);
        nodes[2 * root] = ~size;
    }

    /** Drops the nodes that are no roots, if there are enough to pay for a pass over the vertices. */
    void tidy() {
        if (nodeCount - histogram.components() > numbered / 4 + FEWEST_FOR_CANDIDATES) {
            int[] labels = new int[numbered];
            int[] sizes = new int[numbered];
            workers.forEach(numbered, GRAIN, (worker, from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    int root = root(vertex);
                    labels[vertex] = root == NONE ? vertex : nodes[2 * root + 1];
                    sizes[vertex] = root == NONE ? 0 : size(root);
                }
            });
            load(labels, label -> sizes[label]);
        }
    }

    /** Starts anew from each vertex's label, and each label's size. A vertex that is gone is its own label, of size 0. */
    void load(int[] labels, IntUnaryOperator sizes) {
        nodes = new int[2 * histogram.components() + 2];
        nodeCount = 0;
        histogram = new SizeHistogram();
        candidates.clear();
        for (int vertex = 0; vertex < numbered; vertex++) {
            if (labels[vertex] == vertex) {
                int size = sizes.applyAsInt(vertex);
                nodeOf[vertex] = size == 0 ? NONE : newRoot();
                if (size > 0) {
                    nodes[2 * nodeOf[vertex] + 1] = vertex;
                    resize(nodeOf[vertex], size);
                }
            }
        }
        workers.forEach(numbered, GRAIN, (worker, from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                nodeOf[vertex] = nodeOf[labels[vertex]];
            }
        });
        for (int vertex = 0; columns.width() > 0 && vertex < numbered; vertex++) {
            if (nodeOf[vertex] != NONE) {
                columns.addVertex(nodeOf[vertex], vertex);
            }
        }
    }

    long bytesHeld() {
        return Integer.BYTES * ((long) nodeOf.length + nodes.length + walks.marks.length) + columns.bytesHeld();
    }
}
