package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The graph's counts. */
final class StatsKind extends QueryKind {
    private static final int TAG = 2;

    StatsKind() {
        super(TAG, Query.Op.STATS, Answer.Counts.class);
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow) {
        return new Answer.Counts<>(query, complete, graph.seenBy(query).stats());
    }

    @Override
    public boolean worksOnShards() {
        return true;
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, ShardFindings<V> found, boolean complete) {
        return new Answer.Counts<>(query, complete, found.stats());
    }

    @Override
    public void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        Values.writeStats(((Answer.Counts<?>) answer).stats(), out);
    }

    @Override
    public Answer<Object> readAnswer(Query<Object> query, boolean complete, DataInput in) throws IOException {
        return new Answer.Counts<>(query, complete, Values.readStats(in));
    }
}
