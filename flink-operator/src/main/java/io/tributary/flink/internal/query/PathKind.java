package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.internal.codec.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain of edges between two vertices, in the graph as it stands. */
class PathKind extends QueryKind {
    private static final int TAG = 3;

    PathKind() {
        this(TAG, Answer.Path.class);
    }

    PathKind(int tag, Class<?> answerType) {
        super(tag, Query.Op.PATH, answerType);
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

    @Override
    public void writeAnswer(Answer<?> answer, DataOutput out) throws IOException {
        Fields.writeIds(((Answer.Path<?>) answer).vertices(), out);
    }

    @Override
    public Answer<Object> readAnswer(Query<Object> query, boolean complete, DataInput in) throws IOException {
        return new Answer.Path<>(query, complete, Fields.readIds(in));
    }
}
