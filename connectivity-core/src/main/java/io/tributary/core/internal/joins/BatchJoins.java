package io.tributary.core.internal.joins;

import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The edges of a batch that join two components when the batch is taken in order, worked out before it is applied.
 * Merges, paths and history all follow from them, so none of the three depends on the algorithm.
 *
 * <p>The batch is relabelled in parallel. Only the edges that survive go through a small sequential union-find over
 * labels, whose cost follows the joins.
 */
public final class BatchJoins {
    private final IntArrayList entries = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final IntArrayList ceased = new IntArrayList();

    public BatchJoins(UnionFind sets, VertexOrder order, int[] batch, int edges) {
        int[] labels = new int[2 * edges];
        sets.bulkLabel(batch, 2 * edges, labels);
        Int2IntOpenHashMap parents = new Int2IntOpenHashMap();
        parents.defaultReturnValue(-1);
        for (int entry = 0; entry < edges; entry++) {
            if (labels[2 * entry] == labels[2 * entry + 1]) {
                continue;
            }
            int u = find(parents, labels[2 * entry]);
            int v = find(parents, labels[2 * entry + 1]);
            if (u != v) {
                int smaller = order.smaller(u, v);
                int larger = u ^ v ^ smaller;
                parents.put(larger, smaller);
                ceased.add(larger);
                entries.add(entry);
                ends.add(batch[2 * entry]);
                ends.add(batch[2 * entry + 1]);
            }
        }
    }

    private static int find(Int2IntOpenHashMap parents, int start) {
        int label = start;
        int parent = parents.get(label);
        while (parent >= 0) {
            int grandparent = parents.get(parent);
            if (grandparent >= 0) {
                parents.put(label, grandparent);
            }
            label = parent;
            parent = grandparent;
        }
        return label;
    }

    public int count() {
        return entries.size();
    }

    /** The place in the batch of the edge that makes a join. */
    public int entry(int join) {
        return entries.getInt(join);
    }

    /** The label that a join ends. No label ends twice. */
    public int ceased(int join) {
        return ceased.getInt(join);
    }

    /** The ends of the joining edges, which alone have the effect of the whole batch. */
    public int[] ends() {
        return ends.elements();
    }
}
