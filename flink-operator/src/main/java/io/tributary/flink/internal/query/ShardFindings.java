package io.tributary.flink.internal.query;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a chain of shards has found for a query.
 *
 * @param components those of its vertices
 * @param types the first component's count of each type, if ids have types
 * @param stats the counts of the graph
 * @param <V> the type of ids
 */
public record ShardFindings<V>(
        List<Component<V>> components, @Nullable Supplier<Map<String, Long>> types, Stats stats) {}
