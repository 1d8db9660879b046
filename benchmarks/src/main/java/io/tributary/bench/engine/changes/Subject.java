package io.tributary.bench.engine.changes;

import io.tributary.core.Stats;

/** One contender's graph, which knows its components after every minibatch. */
interface Subject extends AutoCloseable {
    /** Puts a minibatch into the contender's own form of input, and returns the work itself for the caller to time. */
    Runnable prepare(Minibatch batch);

    /** The counts, in which a vertex without an edge has no part. May be slow. */
    Stats stats();

    /** After how many minibatches it has found all components anew. */
    long recomputations();

    @Override
    default void close() {}
}
