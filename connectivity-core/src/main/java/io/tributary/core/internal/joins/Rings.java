package io.tributary.core.internal.joins;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of each component of a growing graph as a ring, so that a join is the swap of two links.
 *
 * <p>Joins are only noted as they happen, and made when the rings are next needed. So a component that gets another label many
 * times in between is walked once. That walk also finds the vertices whose assignments have changed.
 */
public final class Rings implements JoinFollower {
    private final UnionFind sets;
    private final VertexSet ceased = new VertexSet();
    private final @Nullable VertexSet unsent;
    private int[] next = new int[0];
    private int vertices;

    /** The rings of a forest, found by one pass over it. They keep the set of unsent vertices up to date, if one is given. */
    public Rings(UnionFind sets, @Nullable VertexSet unsent) {
        this.sets = sets;
        this.unsent = unsent;
        grow();
        for (int vertex = 0; vertex < vertices; vertex++) {
            joinLabel(vertex);
        }
    }

    @Override
    public void follow(Joins joins) {
        for (int label : joins.merges().ceased()) {
            ceased.add(label);
        }
    }

    /** The vertices that are new or have another label since they were taken from this set. */
    public VertexSet unsent() {
        catchUp();
        return Objects.requireNonNull(unsent);
    }

    /** The vertices of a label's component, up to a limit. */
    public IntList members(int label, int limit) {
        catchUp();
        IntList members = new IntArrayList();
        forEach(label, limit, members::add);
        return members;
    }

    private void catchUp() {
        int known = vertices;
        grow();
        int[] labels = new int[ceased.size()];
        Arrays.setAll(labels, i -> ceased.take());
        for (int vertex = known; unsent != null && vertex < vertices; vertex++) {
            unsent.add(vertex);
        }
        for (int i = 0; unsent != null && i < labels.length; i++) {
            forEach(labels[i], Integer.MAX_VALUE, unsent::add);
        }
        for (int label : labels) {
            joinLabel(label);
        }
    }

    private void grow() {
        next = Capacity.ensure(next, sets.vertices(), 0);
        for (; vertices < sets.vertices(); vertices++) {
            next[vertices] = vertices;
        }
    }

    /** Makes one ring of those of a vertex and of its label, which must be different rings or the same vertex. */
    private void joinLabel(int vertex) {
        int label = sets.label(vertex);
        int after = next[vertex];
        next[vertex] = next[label];
        next[label] = after;
    }

    private void forEach(int first, int limit, IntConsumer action) {
        int vertex = first;
        for (int count = 0; count < limit && (count == 0 || vertex != first); count++) {
            action.accept(vertex);
            vertex = next[vertex];
        }
    }

    @Override
    public void save(SnapshotWriter out) {
        if (unsent != null) {
            UnsentSection.save(unsent().toArray(), out);
        }
    }

    @Override
    public long bytesHeld() {
        return (long) Integer.BYTES * next.length + ceased.bytesHeld() + (unsent == null ? 0 : unsent.bytesHeld());
    }
}
