package io.tributary.flink.internal.query;

import io.tributary.core.ComponentDetails;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;

/** The id and size of a vertex's component. */
class ComponentKind extends QueryKind {
    private static final int TAG = 1;

    ComponentKind() {
        this(TAG, Answer.Membership.class);
    }

    ComponentKind(int tag, Class<?> answerType) {
        super(tag, Query.Op.COMPONENT, answerType);
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow) {
        ComponentDetails<V> details =
                graph.seenBy(query).details(query.vertices().get(0));
        return details.typeCounts().isEmpty()
                ? new Answer.Membership<>(query, complete, details.component())
                : new Answer.Identity<>(query, complete, details.component(), details.typeCounts());
    }

    @Override
    public boolean worksOnShards() {
        return true;
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, ShardFindings<V> found, boolean complete) {
        Supplier<Map<String, Long>> types = found.types();
        return types != null
                ? new Answer.Identity<>(query, complete, found.components().get(0), types.get())
                : new Answer.Membership<>(query, complete, found.components().get(0));
    }

    @Override
    public void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        Values.writeComponent(((Answer.Membership<?>) answer).component(), out);
    }

    @Override
    public Answer<Object> readAnswer(Query<Object> query, boolean complete, DataInput in) throws IOException {
        return new Answer.Membership<>(query, complete, Values.readComponent(in));
    }
}
