package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain of edges between two vertices, in the graph as it stands. */
final class PathKind extends QueryKind {
    PathKind() {
        super(
                Query.Op.PATH,
                new AnswerBytes<>(
                        3,
                        Answer.Path.class,
                        (answer, out) -> Fields.writeIds(answer.vertices(), out),
                        (query, complete, in) -> new Answer.Path<>(query, complete, Fields.readIds(in))),
                new AnswerBytes<>(
                        7,
                        Answer.CutPath.class,
                        (answer, out) -> {
                            Fields.writeIds(answer.vertices(), out);
                            out.writeInt(answer.length());
                        },
                        (query, complete, in) ->
                                new Answer.CutPath<>(query, complete, Fields.readIds(in), in.readInt())));
    }

    @Override
    public @Nullable String refusal(QueriedGraph<?> graph) {
        return graph.present().hasPaths()
                ? null
                : "paths are not kept; start the job with --paths, or the builder with paths()";
    }

    @Override
    public <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow) {
        List<V> ends = query.vertices();
        List<V> whole = graph.present().pathView(ends.get(0), ends.get(1));
        List<V> chain = graph.cut(whole);
        boolean certain = complete || (graph.timed() && connectedNow);
        return chain.size() == whole.size()
                ? new Answer.Path<>(query, certain, chain)
                : new Answer.CutPath<>(query, certain, chain, whole.size());
    }
}
