package io.tributary.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * What each algorithm offers over the dense vertices {@code [0, vertices())}. One thread calls at a time, with
 * vertices in range. A component's <em>label</em> is its smallest vertex. Edges come as one array of ends: edge
 * {@code i} joins {@code ends[2 * i]} and {@code ends[2 * i + 1]}. No call changes its input.
 */
public interface UnionFind {
    /** Adds lone vertices until there are {@code vertices}; does nothing if there are that many already. */
    void growTo(int vertices);

    /** Adds the first {@code edges} edges. */
    void bulkUpdate(int[] ends, int edges);

    /**
     * As {@link #bulkUpdate}, and tells what it linked. An algorithm that cannot tell does nothing, and returns null.
     *
     * @param sorted whether the labels are to come in the order of their numbers, whatever the threads did
     * @param withEdges whether to tell the edges too
     */
    default @Nullable Linked bulkLink(int[] ends, int edges, boolean sorted, boolean withEdges) {
        return null;
    }

    /** Tells for each of the first {@code pairs} pairs whether it is connected. */
    void bulkQuery(int[] ends, int pairs, boolean[] connected);

    /** Writes the label of each of the first {@code count} vertices. */
    void bulkLabel(int[] vertices, int count, int[] labels);

    /** The label of one vertex. */
    int label(int vertex);

    /** The size of the component of one vertex. */
    int size(int vertex);

    int vertices();

    int components();

    /** The size of the largest component, or 0 without vertices. */
    int largest();

    /**
     * A copy of the forest in the form that all algorithms exchange: one cell a vertex, which holds the component's
     * size, negated, for a label, and otherwise some smaller vertex of the same component.
     */
    int[] copyCells();

    /** Fills an empty forest from cells like those of {@link #copyCells}, and may keep the array. */
    void load(int[] cells);

    /** The bytes that its arrays hold between calls. */
    long bytesHeld();
}
