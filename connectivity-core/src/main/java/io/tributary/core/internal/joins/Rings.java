package io.tributary.core.internal.joins;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexSet;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of each component of a growing graph as a ring, so that a join is the swap of two links.
 *
 * <p>Joins are only noted as they happen, and made when the rings are next needed. So a component that gets another label many
 * times in between is walked once.
 */
public final class Rings {
    private final UnionFind sets;
    private final VertexSet ceased = new VertexSet();
    private int[] next = new int[0];
    private int vertices;

    /** The rings of a forest, found by one pass over it. */
    public Rings(UnionFind sets) {
        this.sets = sets;
        grow();
        for (int vertex = 0; vertex < vertices; vertex++) {
            joinLabel(vertex);
        }
    }

    /** Notes the labels that a batch has ended. */
    public void follow(Merges merges) {
        for (int label : merges.ceased()) {
            ceased.add(label);
        }
    }

    /** Brings the rings up to date, and adds the vertices that are new or have another label to a set, if one is given. */
    public void catchUp(@Nullable VertexSet changed) {
        int known = vertices;
        grow();
        int[] labels = new int[ceased.size()];
        Arrays.setAll(labels, i -> ceased.take());
        if (changed != null) {
            IntConsumer add = changed::add;
            IntStream.range(known, vertices).forEach(add);
            Arrays.stream(labels).forEach(label -> forEach(label, Integer.MAX_VALUE, add));
        }
        Arrays.stream(labels).forEach(this::joinLabel);
    }

    private void grow() {
        if (sets.vertices() > next.length) {
            next = Arrays.copyOf(next, Capacity.grow(next.length, sets.vertices()));
        }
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

    /** Hands over the vertices of a ring, up to a limit. */
    public void forEach(int first, int limit, IntConsumer action) {
        int vertex = first;
        for (int count = 0; count < limit && (count == 0 || vertex != first); count++) {
            action.accept(vertex);
            vertex = next[vertex];
        }
    }

    public long bytesHeld() {
        return (long) Integer.BYTES * next.length + ceased.bytesHeld();
    }
}
