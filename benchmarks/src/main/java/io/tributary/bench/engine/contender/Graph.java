package io.tributary.bench.engine.contender;

import java.util.function.Supplier;

/**
 * One contender's graph. Batches come as pairs of dense vertices, which no call changes. The two bulk calls only put
 * a batch into the contender's own form of input, and return the work itself for the caller to time.
 */
public interface Graph extends AutoCloseable {
    /** The work of adding the edges. */
    Runnable update(int[] ends);

    /** The work of telling which pairs are connected. */
    Supplier<boolean[]> query(int[] ends);

    /** Vertices less components, which does not depend on whether vertices without an edge are known. May be slow. */
    long joins();

    /** The size of the largest component. May be slow. */
    long largest();

    /** The bytes that the graph says it holds, or 0 if it does not say. */
    default long bytesHeld() {
        return 0;
    }

    @Override
    default void close() {}
}
