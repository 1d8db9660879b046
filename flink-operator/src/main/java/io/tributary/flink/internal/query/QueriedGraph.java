package io.tributary.flink.internal.query;

import io.tributary.core.Connectivity;
import io.tributary.core.GraphView;
import io.tributary.flink.Query;

/**
 * What a query is answered from.
 *
 * @param present the graph as it stands
 * @param timed whether it runs under event time, and so has a history
 * @param typed whether its ids have types
 * @param <V> the type of ids
 */
public record QueriedGraph<V>(Connectivity<V> present, boolean timed, boolean typed) {
    /** The graph as of the query's time, or as it stands if the query names none. */
    GraphView<V> seenBy(Query<V> query) {
        return query.at().isPresent() ? present.asOf(query.at().getAsLong()) : present;
    }
}
