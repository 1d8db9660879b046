package io.tributary.core;

import org.jspecify.annotations.Nullable;

/**
 * An update of the table from vertex to component id.
 *
 * @param vertex the vertex
 * @param component the id of its component, or null if it is gone
 * @param <V> the type of ids
 */
public record Assignment<V>(V vertex, @Nullable V component) {}
