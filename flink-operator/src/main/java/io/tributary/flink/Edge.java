package io.tributary.flink;

import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * An undirected edge. Its time, where one is needed, is the timestamp of its stream record.
 *
 * @param src one end
 * @param dst the other end
 * @param <V> the type of ids
 */
@TypeInfo(TributaryTypes.Factory.class)
public record Edge<V>(V src, V dst) {
    /** Checks that both ends are there. */
    public Edge {
        Objects.requireNonNull(src, "an edge's src is null");
        Objects.requireNonNull(dst, "an edge's dst is null");
    }
}
