package io.tributary.core;

/**
 * A vertex and the component that holds it.
 *
 * @param vertex the vertex
 * @param id the component's smallest vertex
 * @param size the number of vertices in the component
 * @param known whether the graph has the vertex; one that it lacks is its own component of size 1
 * @param <V> the type of ids
 */
public record Component<V>(V vertex, V id, long size, boolean known) {
    static <V> Component<V> unknown(V vertex) {
        return new Component<>(vertex, vertex, 1, false);
    }
}
