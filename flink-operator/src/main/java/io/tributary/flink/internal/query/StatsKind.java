package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Values;

/** The graph's counts. */
final class StatsKind extends QueryKind implements QueryKind.OnShards {
    StatsKind() {
        super(
                Query.Op.STATS,
                new AnswerBytes<>(
                        2,
                        Answer.Counts.class,
                        (answer, out) -> Values.writeStats(answer.stats(), out),
                        (query, complete, in) -> new Answer.Counts<>(query, complete, Values.readStats(in))));
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow) {
        return new Answer.Counts<>(query, complete, graph.seenBy(query).stats());
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, ShardFindings<V> found, boolean complete) {
        return new Answer.Counts<>(query, complete, found.stats());
    }
}
