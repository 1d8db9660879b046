package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The vertices of a vertex's component, in the graph as it stands. */
final class MembersKind extends QueryKind {
    private static final int TAG = 5;

    MembersKind() {
        super(TAG, Query.Op.MEMBERS, Answer.Members.class);
    }

    @Override
    public boolean hasLimit() {
        return true;
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow) {
        V vertex = query.vertices().get(0);
        return new Answer.Members<>(
                query,
                complete,
                graph.present().component(vertex),
                graph.cut(graph.present().membersView(vertex, query.limit())));
    }

    @Override
    public void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        Answer.Members<?> members = (Answer.Members<?>) answer;
        Values.writeComponent(members.component(), out);
        Fields.writeIds(members.vertices(), out);
    }

    @Override
    public Answer<Object> readAnswer(Query<Object> query, boolean complete, DataInput in) throws IOException {
        return new Answer.Members<>(query, complete, Values.readComponent(in), Fields.readIds(in));
    }
}
