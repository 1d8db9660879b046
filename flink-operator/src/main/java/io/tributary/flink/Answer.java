package io.tributary.flink;

import io.tributary.core.Component;
import io.tributary.core.Internal;
import io.tributary.core.Stats;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * The reply to a {@link Query}: one kind for each {@link Query.Op}, and {@link Refused}. Later releases may add
 * kinds, for new kinds of query.
 *
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public interface Answer<V> {
    /** The query that this answers. */
    Query<V> query();

    /**
     * Whether the answer is known to cover every edge that it should. If not, edges may still have been on their way:
     * in a growing graph "connected" is final all the same, but anything else may be out of date.
     */
    boolean complete();

    /**
     * Whether two vertices are connected.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param connected whether they are
     * @param since under event time, the time of the edge that first connected them
     * @param <V> the type of ids
     */
    record Connected<V>(Query<V> query, boolean complete, boolean connected, OptionalLong since) implements Answer<V> {}

    /**
     * The component that holds a vertex.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param component its id and size
     * @param <V> the type of ids
     */
    record Membership<V>(Query<V> query, boolean complete, Component<V> component) implements Answer<V> {}

    /**
     * The component that holds a vertex, in a graph whose ids have {@linkplain ConnectedComponentsBuilder#types types}. It
     * comes in place of a {@link Membership}.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param component its id and size
     * @param types how many ids of each type it holds, by rank
     * @param <V> the type of ids
     */
    record Identity<V>(Query<V> query, boolean complete, Component<V> component, Map<String, Long> types)
            implements Answer<V> {
        /** Keeps an unmodifiable copy of the counts. */
        public Identity {
            types = Collections.unmodifiableMap(new LinkedHashMap<>(types));
        }
    }

    /**
     * The graph's counts.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param stats the counts
     * @param <V> the type of ids
     */
    record Counts<V>(Query<V> query, boolean complete, Stats stats) implements Answer<V> {}

    /**
     * A chain of edges that arrived, though not always the shortest.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param vertices the chain from the first vertex to the second; empty if they are not connected
     * @param <V> the type of ids
     */
    record Path<V>(Query<V> query, boolean complete, List<V> vertices) implements Answer<V> {
        /** Keeps an unmodifiable copy of the chain. */
        public Path {
            vertices = List.copyOf(vertices);
        }

        /** Whether there is a chain. */
        public boolean connected() {
            return !vertices.isEmpty();
        }
    }

    /**
     * The start of a {@link Path} that is too long for a line of the job's output. A graph that a builder has made never gives it.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param vertices the first vertices of the chain
     * @param length how many the whole chain has
     * @param <V> the type of ids
     */
    @Internal
    record CutPath<V>(Query<V> query, boolean complete, List<V> vertices, int length) implements Answer<V> {}

    /**
     * The vertices of a component.
     *
     * @param query the query
     * @param complete see {@link Answer#complete}
     * @param component its id and size
     * @param vertices in id order, all of them or as many as the query's limit
     * @param <V> the type of ids
     */
    record Members<V>(Query<V> query, boolean complete, Component<V> component, List<V> vertices) implements Answer<V> {
        /** Keeps an unmodifiable copy of the vertices. */
        public Members {
            vertices = List.copyOf(vertices);
        }

        /** Whether the component has more. */
        public boolean truncated() {
            return vertices.size() < component.size();
        }
    }

    /**
     * A query that cannot be answered, such as one for a path where none are kept.
     *
     * @param query the query
     * @param reason the cause and the remedy
     * @param <V> the type of ids
     */
    record Refused<V>(Query<V> query, String reason) implements Answer<V> {
        @Override
        public boolean complete() {
            return false;
        }
    }
}
