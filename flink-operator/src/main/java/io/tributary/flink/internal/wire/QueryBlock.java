package io.tributary.flink.internal.wire;

import io.tributary.flink.Query;
import java.util.List;

/** Queries that travel together. They are keyed by a running ticket, so even equal queries spread over the replicas. */
public record QueryBlock<V>(int ticket, List<Query<V>> queries) {
    /** The most queries that are put into one block. */
    public static final int CAPACITY = 1024;
}
