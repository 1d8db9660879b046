package io.tributary.flink.internal.query;

import io.tributary.core.Connectivity;
import io.tributary.core.GraphView;
import io.tributary.flink.Query;
import java.util.ArrayList;
import java.util.List;

/**
 * What a query is answered from.
 *
 * @param present the graph as it stands
 * @param timed whether it runs under event time, and so has a history
 * @param answerChars how much text a list of ids in an answer may have
 * @param <V> the type of ids
 */
public record QueriedGraph<V>(Connectivity<V> present, boolean timed, long answerChars) {
    /** Reads ids from a view until their text, with a separator for each, is more than an answer may have. */
    List<V> cut(List<V> view) {
        List<V> ids = new ArrayList<>();
        for (long chars = 0; ids.size() < view.size() && chars <= answerChars; ) {
            V id = view.get(ids.size());
            ids.add(id);
            chars += id.toString().length() + 1;
        }
        return ids;
    }

    /** The graph as of the query's time, or as it stands if the query names none. */
    GraphView<V> seenBy(Query<V> query) {
        return query.at().isPresent() ? present.asOf(query.at().getAsLong()) : present;
    }
}
