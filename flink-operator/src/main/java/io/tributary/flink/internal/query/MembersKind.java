package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import io.tributary.flink.internal.codec.Values;

/** The vertices of a vertex's component, in the graph as it stands. */
final class MembersKind extends QueryKind {
    MembersKind() {
        super(
                Query.Op.MEMBERS,
                new AnswerBytes<>(
                        5,
                        Answer.Members.class,
                        (answer, out) -> {
                            Values.writeComponent(answer.component(), out);
                            Fields.writeIds(answer.vertices(), out);
                        },
                        (query, complete, in) ->
                                new Answer.Members<>(query, complete, Values.readComponent(in), Fields.readIds(in))));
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
}
