package io.tributary.flink;

import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * An edge that was left out of the graph.
 *
 * @param edge the edge
 * @param reason why: an id is blocked, too long or not valid Unicode, or a needed time is missing
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public record RejectedEdge<V>(Edge<V> edge, String reason) {}
