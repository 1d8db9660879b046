package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import java.util.OptionalLong;

/** Whether two vertices are connected. Bulk-Query has the answer; only under event time is the graph asked again. */
final class ConnectedKind extends QueryKind implements QueryKind.OnShards {
    ConnectedKind() {
        super(
                Query.Op.CONNECTED,
                new AnswerBytes<>(
                        0,
                        Answer.Connected.class,
                        (answer, out) -> {
                            out.writeBoolean(answer.connected());
                            Fields.writeTime(answer.since(), out);
                        },
                        (query, complete, in) ->
                                new Answer.Connected<>(query, complete, in.readBoolean(), Fields.readTime(in))));
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow) {
        if (!graph.timed() || !connectedNow) {
            return new Answer.Connected<>(query, complete, connectedNow, OptionalLong.empty());
        }
        V src = query.vertices().get(0);
        V dst = query.vertices().get(1);
        OptionalLong since = graph.present().since(src, dst);
        if (since.orElse(Long.MIN_VALUE) <= query.at().orElse(Long.MAX_VALUE)) {
            return new Answer.Connected<>(query, complete, true, since);
        }
        return new Answer.Connected<>(query, complete, graph.seenBy(query).connected(src, dst), OptionalLong.empty());
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, ShardFindings<V> found, boolean complete) {
        boolean connected =
                found.components().get(0).id().equals(found.components().get(1).id());
        return new Answer.Connected<>(query, complete, connected, OptionalLong.empty());
    }
}
