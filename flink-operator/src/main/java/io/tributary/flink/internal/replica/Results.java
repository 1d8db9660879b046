package io.tributary.flink.internal.replica;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.RejectedEdge;

/**
 * Where a replica's results go, whatever runs it.
 *
 * @param <V> the type of ids
 */
public interface Results<V> {
    void answer(Answer<V> answer);

    void merge(Merge<V> merge);

    void assignment(Assignment<V> assignment);

    void component(Component<V> component);

    void sample(Stats stats);

    void reject(RejectedEdge<V> rejected);

    void refusal(Refusal<V> refusal);
}
