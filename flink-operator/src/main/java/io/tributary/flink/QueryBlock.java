package io.tributary.flink;

import java.util.List;

/** Queries that travel together. They are keyed by a running ticket, so even equal queries spread over the replicas. */
record QueryBlock<V>(int ticket, List<Query<V>> queries) {}
