package io.tributary.flink.internal.query;

import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the operator knows about one {@link Query.Op}. A kind has no state, and serves both types of id. Waiting,
 * the checks that all queries share and the bytes of the query itself are not its business.
 */
public abstract class QueryKind {
    private final Query.Op op;
    final List<AnswerBytes<?>> answers;

    /** A kind with one class of answer or more. */
    QueryKind(Query.Op op, AnswerBytes<?>... answers) {
        this.op = op;
        this.answers = List.of(answers);
    }

    /** The byte that marks its queries, which is that of its first class of answer. Savepoints hold it. */
    public final int tag() {
        return answers.get(0).tag();
    }

    /** What is asked. */
    public final Query.Op op() {
        return op;
    }

    /** Whether its queries have a limit, which then follows their vertices in their bytes. */
    public boolean hasLimit() {
        return false;
    }

    /** Why this graph can answer no query of this kind, with the remedy; null if it can. */
    public @Nullable String refusal(QueriedGraph<?> graph) {
        return null;
    }

    /**
     * Answers a query that was not refused, and whose ids are valid.
     *
     * @param complete whether the graph is known to hold every edge that the query should see
     * @param connectedNow whether the query's first and last vertex are connected at present, which one Bulk-Query
     *     has found for many queries; false if it names no vertex
     */
    public abstract <V> Answer<V> answer(Query<V> query, QueriedGraph<V> graph, boolean complete, boolean connectedNow);

    /** A kind for whose answers {@link ShardFindings} are enough. */
    public interface OnShards {
        <V> Answer<V> answer(Query<V> query, ShardFindings<V> found, boolean complete);
    }
}
