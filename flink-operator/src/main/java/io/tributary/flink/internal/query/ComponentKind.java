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
final class ComponentKind extends QueryKind implements QueryKind.OnShards {
    ComponentKind() {
        super(
                Query.Op.COMPONENT,
                new AnswerBytes<>(
                        1,
                        Answer.Membership.class,
                        (answer, out) -> Values.writeComponent(answer.component(), out),
                        (query, complete, in) -> new Answer.Membership<>(query, complete, Values.readComponent(in))),
                new AnswerBytes<>(6, Answer.Identity.class, ComponentKind::writeIdentity, ComponentKind::readIdentity));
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
    public <V> Answer<V> answer(Query<V> query, ShardFindings<V> found, boolean complete) {
        Supplier<Map<String, Long>> types = found.types();
        return types != null
                ? new Answer.Identity<>(query, complete, found.components().get(0), types.get())
                : new Answer.Membership<>(query, complete, found.components().get(0));
    }

    private static void writeIdentity(Answer.Identity<?> identity, DataOutput out) throws IOException {
        Values.writeComponent(identity.component(), out);
        Values.writeCounts(identity.types(), out);
    }

    private static Answer<Object> readIdentity(Query<Object> query, boolean complete, DataInput in) throws IOException {
        return new Answer.Identity<>(query, complete, Values.readComponent(in), Values.readCounts(in));
    }
}
