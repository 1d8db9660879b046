package io.tributary.core.internal.limits;

import io.tributary.core.internal.SmallForests;
import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.engine.Engine;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The components of a graph as they will be once some edges are added, one at a time. It is a small union-find over the
 * components that those edges touch, and leaves the graph as it is.
 *
 * <p>Edges that are about to be removed are not followed, only {@linkplain #doubt noted}. A set with such an edge is an
 * upper bound on the true components: what fits it fits them, but what does not may fit them too.
 */
public final class Trial {
    private final LimitCheck limits;
    private final Engine graph;
    private final Int2IntOpenHashMap setOfLabel = new Int2IntOpenHashMap();
    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList labels = new IntArrayList();
    private final ColumnTable weights;
    private final BitSet doubted = new BitSet();

    /** What became of an edge. */
    public enum Verdict {
        ADDED,
        /** It is among the refusals of the check. */
        REFUSED,
        /** The removals decide. Apply them, and try it in a new trial. */
        UNCERTAIN
    }

    public Trial(LimitCheck limits) {
        this.limits = limits;
        this.graph = limits.graph();
        this.weights = new ColumnTable(limits.weights());
        setOfLabel.defaultReturnValue(-1);
    }

    /** Notes that an edge or the declaration of a vertex is being removed. */
    public void doubt(int vertex) {
        doubted.set(setOf(vertex));
    }

    /** Adds an edge if that breaks no limit. One inside a component breaks none, even where limits were lowered. */
    public Verdict add(int u, int v) {
        int a = setOf(u);
        int b = setOf(v);
        boolean certain = !doubted.get(a) && !doubted.get(b);
        for (int limit = 0; limit < limits.count() && (a != b || !certain); limit++) {
            if (weights.get(a, limit) + (a == b ? 0 : weights.get(b, limit)) > limits.most(limit)) {
                if (!certain) {
                    return Verdict.UNCERTAIN;
                }
                limits.refusals()
                        .addElements(
                                limits.refusals().size(), new int[] {u, v, limit, labels.getInt(a), labels.getInt(b)});
                return Verdict.REFUSED;
            }
        }
        if (a != b) {
            int kept = Math.min(a, b);
            parents.set(a ^ b ^ kept, kept);
            weights.addRow(kept, a ^ b ^ kept);
            labels.set(kept, graph.table().store().smaller(labels.getInt(a), labels.getInt(b)));
            if (!certain) {
                doubted.set(kept);
            }
        }
        return Verdict.ADDED;
    }

    private int setOf(int vertex) {
        int present = graph.label(vertex);
        int label = present == Engine.GONE ? vertex : present;
        int set = setOfLabel.putIfAbsent(label, parents.size());
        if (set >= 0) {
            return SmallForests.find(parents.elements(), set);
        }
        set = parents.size();
        parents.add(set);
        labels.add(label);
        weights.clear(set);
        weights.addVertex(set, label);
        return set;
    }
}
