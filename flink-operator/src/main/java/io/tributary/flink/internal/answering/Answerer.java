package io.tributary.flink.internal.answering;

import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.GraphView;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers queries from the graph as it stands, in their order. Present-time pairs go through Bulk-Query. */
public final class Answerer<V> {
    private static final int BULK = 1 << 16;

    private final Connectivity<V> graph;
    private final Coverage coverage;
    private final boolean timed;
    private final EdgeBatch<V> pairs;

    public Answerer(Settings<V> settings, Connectivity<V> graph, Coverage coverage) {
        this.graph = graph;
        this.coverage = coverage;
        this.timed = settings.timed();
        this.pairs = settings.type.newBatch();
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
            refusals.add(admit(query));
        }
        boolean[] connected = graph.bulkQuery(pairs);
        int pair = 0;
        for (int i = 0; i < queries.size(); i++) {
            Query<V> query = queries.get(i);
            String refusal = refusals.get(i);
            if (refusal != null) {
                out.accept(new Answer.Refused<>(query, refusal));
            } else {
                out.accept(answer(query, !query.vertices().isEmpty() && connected[pair++]));
            }
        }
    }

    /** Adds the query's vertices to the pairs, which also checks them, or says why it cannot be answered. */
    private @Nullable String admit(Query<V> query) {
        if (query.op() == Query.Op.PATH && !graph.hasPaths()) {
            return "paths are not kept; start the job with --paths, or the builder with paths()";
        }
        if (query.at().isPresent() && query.op() == Query.Op.PATH) {
            return "a path query takes no time";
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

    private Answer<V> answer(Query<V> query, boolean connectedNow) {
        boolean complete = coverage.isComplete(query);
        List<V> vertices = query.vertices();
        return switch (query.op()) {
            case CONNECTED -> connected(query, complete, connectedNow);
            case COMPONENT ->
                new Answer.Membership<>(query, complete, view(query).component(vertices.get(0)));
            case STATS -> new Answer.Counts<>(query, complete, view(query).stats());
            case PATH ->
                new Answer.Path<>(
                        query, complete || (timed && connectedNow), graph.path(vertices.get(0), vertices.get(1)));
        };
    }

    private Answer<V> connected(Query<V> query, boolean complete, boolean connectedNow) {
        if (!timed || !connectedNow) {
            return new Answer.Connected<>(query, complete, connectedNow, OptionalLong.empty());
        }
        V src = query.vertices().get(0);
        V dst = query.vertices().get(1);
        OptionalLong since = graph.since(src, dst);
        if (since.orElse(Long.MIN_VALUE) <= query.at().orElse(Long.MAX_VALUE)) {
            return new Answer.Connected<>(query, complete, true, since);
        }
        return new Answer.Connected<>(query, complete, src.equals(dst), OptionalLong.empty());
    }

    private GraphView<V> view(Query<V> query) {
        return query.at().isPresent() ? graph.asOf(query.at().getAsLong()) : graph;
    }
}
