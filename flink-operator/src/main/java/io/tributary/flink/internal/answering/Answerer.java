package io.tributary.flink.internal.answering;

import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.query.QueriedGraph;
import io.tributary.flink.internal.query.QueryKinds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers queries from the graph as it stands, in their order. Present-time pairs go through Bulk-Query. */
public final class Answerer<V> {
    private static final int BULK = 1 << 16;

    private final QueriedGraph<V> graph;
    private final Coverage coverage;
    private final EdgeBatch<V> pairs;

    public Answerer(GraphSpec<V> spec, Connectivity<V> graph, Coverage coverage) {
        this.graph = new QueriedGraph<>(graph, OperatorOptions.timed(spec), spec.get(OperatorOptions.ANSWER_CHARS));
        this.coverage = coverage;
        this.pairs = spec.type().newBatch();
    }

    public void answer(List<Query<V>> queries, Consumer<Answer<V>> out) {
        for (int from = 0; from < queries.size(); from += BULK) {
            answerBulk(queries.subList(from, Math.min(queries.size(), from + BULK)), out);
        }
    }

    private void answerBulk(List<Query<V>> queries, Consumer<Answer<V>> out) {
        pairs.clear();
        List<@Nullable String> refusals = new ArrayList<>(queries.size());
        for (Query<V> query : queries) {
            String refusal = QueryKinds.of(query).refusal(graph);
            refusals.add(refusal != null ? refusal : admit(query, graph.timed(), pairs));
        }
        boolean[] connected = graph.present().bulkQuery(pairs);
        int pair = 0;
        for (int i = 0; i < queries.size(); i++) {
            Query<V> query = queries.get(i);
            String refusal = refusals.get(i);
            if (refusal != null) {
                out.accept(new Answer.Refused<>(query, refusal));
            } else {
                boolean connectedNow = !query.vertices().isEmpty() && connected[pair++];
                out.accept(QueryKinds.of(query).answer(query, graph, coverage.isComplete(query), connectedNow));
            }
        }
    }

    /** Adds the query's vertices to the pairs, which also checks them, or says why it cannot be answered. */
    public static <V> @Nullable String admit(Query<V> query, boolean timed, EdgeBatch<V> pairs) {
        if (query.at().isPresent() && !query.op().takesTime()) {
            return "a " + query.op() + " query takes no time";
        }
        if (query.at().isPresent() && !timed) {
            return "a query with a time needs event-time consistency";
        }
        List<V> vertices = query.vertices();
        try {
            if (!vertices.isEmpty()) {
                pairs.add(vertices.get(0), vertices.get(vertices.size() - 1));
            }
            return null;
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }
}
