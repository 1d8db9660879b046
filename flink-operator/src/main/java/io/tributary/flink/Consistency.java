package io.tributary.flink;

import java.util.Locale;

/** Which edges an answer covers. Edges are only added, so "connected" is final in every mode. */
public enum Consistency {
    /**
     * Every edge that came before the query. If the edges are bounded, a query waits for their end. Otherwise it
     * waits for its {@linkplain Query#withAfter progress}; one that names none is answered at once, as incomplete.
     */
    COMPLETE,

    /** Every edge that reached the replica before the query did. No query waits. */
    LATEST,

    /** Exactly the edges with a time up to the query's. A query waits until the edges' watermark reaches its time. */
    EVENT_TIME;

    /** The name as the command line spells it, such as {@code event-time}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
