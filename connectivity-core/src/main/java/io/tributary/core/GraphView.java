package io.tributary.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The questions that a graph answers, now or {@linkplain Connectivity#asOf as of a past time}. A question never adds
 * a vertex, and an unseen vertex is connected to itself alone.
 *
 * @param <V> the type of ids
 */
public interface GraphView<V> {
    /** Whether a chain of edges leads from one vertex to the other. */
    boolean connected(V src, V dst);

    /** The id and size of the component that holds a vertex. */
    Component<V> component(V vertex);

    /** How many ids of each type the component of a vertex holds, by rank. It is empty for a graph without types. */
    default Map<String, Long> typeCounts(V vertex) {
        return Map.of();
    }

    /** All that is known of the component that holds a vertex. */
    default ComponentDetails<V> details(V vertex) {
        return new ComponentDetails<>(
                component(vertex), Collections.unmodifiableMap(new LinkedHashMap<>(typeCounts(vertex))));
    }

    /** The counts. */
    Stats stats();
}
